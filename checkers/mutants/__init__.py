"""Plausible misreadings of the paper, planted in copies of the implementation's parts."""
