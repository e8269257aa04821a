"""What `verify` runs, and what it concludes."""
