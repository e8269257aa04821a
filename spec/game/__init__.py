"""What the claims need to know about a game, worked out from its scenario and its moves."""
