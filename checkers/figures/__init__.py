"""The numbers behind the figures and the tables of densities."""
