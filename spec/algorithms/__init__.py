"""The algorithms, each in a file that holds its literal model and registers its traits.

A *literal model* works out the definitions afresh in every round, so that it can be read beside
the paper. The paper's boxes are in these files:

| box                                        | where                      | file            |
|--------------------------------------------|----------------------------|-----------------|
| Ranking                                    | Algorithm 1                | `ranking.py`    |
| KM                                         | Section 3.1                | `km.py`         |
| patient-scope, and backtracking            | Section 3.2                | `patient.py`    |
| randomized, with fixed or variable blocks  | Section 4.2 and Appendix B | `randomized.py` |
| paired, with fixed or variable blocks      | Section 5.2 and Appendix C | `paired.py`     |
| randomized grouped                         | Appendix D                 | `grouped.py`    |

`related_work/` holds eight algorithms from five other papers.
"""

# Importing a file registers its algorithms, and tables list them in the order of registration.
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
RELATED_WORK = (
    KM_QUERIES,
    CLOSURE,
    NOISY_CLOSURE,
    GREEDY_INTERSECTION,
    PARETO,
    PRIORITY,
    WEIGHTED,
    MODIFIED_GREEDY,
)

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
