"""The patient-scope algorithm: wait 2^τ rounds before the scope grows."""

from collections.abc import Iterable

from densegen.spec.algorithms.model import algorithm
from densegen.spec.algorithms.scope import PatientScope
from densegen.spec.catalogue import Trait


class Patient(PatientScope):
    def answer(self, x: int) -> Iterable[int]:
        self.receive(x)
        self.credit += 1
        return self.unannounced(self.family[self.focus])


_TRAITS = Trait.FOCUS | Trait.WAITS | Trait.LEAST
PATIENT = algorithm(
    "patient", Patient, source="Section 3.2", traits=_TRAITS, keys=["outputs"], second_version=True
)
