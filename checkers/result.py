"""What the results of all public functions have in common."""

from abc import ABC, abstractmethod

from densegen.spec.status import Status


class Result(ABC):
    """A result says how it came out as a whole, and the command's exit status follows from that."""

    @property
    @abstractmethod
    def status(self) -> Status: ...

    @property
    def exit_status(self) -> int:
        return self.status.exit_status
