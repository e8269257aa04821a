"""Games drawn by Hypothesis, in shards that any number of workers can share."""
