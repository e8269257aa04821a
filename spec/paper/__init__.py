"""What the paper states: its numbered statements, its bounds and its errata."""
