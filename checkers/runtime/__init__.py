"""Where work runs, for how long, and under which limits and plug-ins."""
