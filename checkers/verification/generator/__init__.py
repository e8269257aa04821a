"""What `verify --generator` requires of a user's generator, and how it tests that."""
