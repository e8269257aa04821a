"""One file for each algorithm: its source, its traits and its literal model."""

# isort: off
from densegen.spec.algorithms.km import KM
from densegen.spec.algorithms.patient import PATIENT
from densegen.spec.algorithms.partial import PARTIAL
from densegen.spec.algorithms.randomized import RANDOMIZED_FIXED, RANDOMIZED_VARIABLE
from densegen.spec.algorithms.paired import PAIRED_FIXED, PAIRED_VARIABLE
from densegen.spec.algorithms.grouped import GROUPED

BLOCKS = (RANDOMIZED_FIXED, RANDOMIZED_VARIABLE, PAIRED_FIXED, PAIRED_VARIABLE, GROUPED)
PAPER = (KM, PATIENT, PARTIAL, *BLOCKS)

__all__ = [
    "BLOCKS",
    "GROUPED",
    "KM",
    "PAIRED_FIXED",
    "PAIRED_VARIABLE",
    "PAPER",
    "PARTIAL",
    "PATIENT",
    "RANDOMIZED_FIXED",
    "RANDOMIZED_VARIABLE",
]
