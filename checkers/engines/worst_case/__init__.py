"""The search for a player's worst game. It sees only moves, and knows no construction."""
