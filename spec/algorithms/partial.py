"""The algorithm for an adversary that enumerates only part of the true language (Section 3.3).

It has no box of its own. It is the patient-scope algorithm of `patient.py`, run on the finite
intersections of the family's languages. The trait `INTERSECTIONS` makes those the model's
`family`; `spec/game/closure.py` lists them.
"""

from densegen.spec.algorithms.model import algorithm
from densegen.spec.algorithms.patient import PATIENT, PatientScope
from densegen.spec.catalogue import Trait

PARTIAL = algorithm(
    "partial",
    PatientScope,
    source="Section 3.3",
    traits=PATIENT.traits | Trait.INTERSECTIONS,
    keys=["outputs"],
    second_version=True,
)
