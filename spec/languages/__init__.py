"""Languages, families and orders, all exact."""
