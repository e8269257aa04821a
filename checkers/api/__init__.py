"""The public functions, one to a file, each with its result type."""
