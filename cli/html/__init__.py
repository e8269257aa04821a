"""The offline page that steps through games."""
