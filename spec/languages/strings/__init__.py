"""Languages of strings. A string is played as its place in the order by length, then alphabet."""
