"""Loading and running a user's generators and plug-ins."""
