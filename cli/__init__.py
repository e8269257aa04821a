"""Commands, terminal output, figures and the report."""
