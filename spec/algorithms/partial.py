"""The patient-scope algorithm on the finite intersections, for partial enumeration."""

from densegen.spec.algorithms.model import algorithm
from densegen.spec.algorithms.patient import PATIENT, Patient
from densegen.spec.catalogue import Trait

_TRAITS = PATIENT.traits | Trait.INTERSECTIONS
PARTIAL = algorithm(
    "partial", Patient, source="Section 3.3", traits=_TRAITS, keys=["outputs"], second_version=True
)
