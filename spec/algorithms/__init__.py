"""One file for each algorithm: its source, its traits and its literal model."""

# isort: off
from densegen.spec.algorithms.km import KM
from densegen.spec.algorithms.patient import PATIENT
from densegen.spec.algorithms.partial import PARTIAL
from densegen.spec.algorithms.randomized import RANDOMIZED_FIXED, RANDOMIZED_VARIABLE
from densegen.spec.algorithms.paired import PAIRED_FIXED, PAIRED_VARIABLE
from densegen.spec.algorithms.grouped import GROUPED
from densegen.spec.algorithms.related_work.km_queries import KM_QUERIES
from densegen.spec.algorithms.related_work.closure import CLOSURE
from densegen.spec.algorithms.related_work.noisy_closure import NOISY_CLOSURE
from densegen.spec.algorithms.related_work.greedy_intersection import GREEDY_INTERSECTION
from densegen.spec.algorithms.related_work.pareto import PARETO
from densegen.spec.algorithms.related_work.priority import PRIORITY
from densegen.spec.algorithms.related_work.weighted import WEIGHTED
from densegen.spec.algorithms.related_work.modified_greedy import MODIFIED_GREEDY

BLOCKS = (RANDOMIZED_FIXED, RANDOMIZED_VARIABLE, PAIRED_FIXED, PAIRED_VARIABLE, GROUPED)
PAPER = (KM, PATIENT, PARTIAL, *BLOCKS)
# From five other papers.
_SECOND = (KM_QUERIES, CLOSURE, NOISY_CLOSURE, GREEDY_INTERSECTION, PARETO, PRIORITY)
RELATED_WORK = (*_SECOND, WEIGHTED, MODIFIED_GREEDY)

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
    "RELATED_WORK",
]
