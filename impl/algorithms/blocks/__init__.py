"""The five block algorithms: one machine, with a size rule, a store and a strategy plugged in."""
