"""From a failing game to an archived case, and back."""
