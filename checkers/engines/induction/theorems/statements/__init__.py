"""The statements of the theorems, and the plays that they speak of. There is no proof here."""
