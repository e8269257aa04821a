"""What a generator must achieve to pass `validity` and `density`. K is the true language."""

from dataclasses import dataclass

from densegen.spec.errors import InputError


@dataclass(frozen=True)
class Requirements:
    """The two requirements, each with the size of the games in which it is tested."""

    valid_by: int = 1000  # the last round in which an output may lie outside K
    languages: int = 5  # the most in a family on which that is required
    min_density: float = 0  # the least share that the generator must win
    prefix: int = 200  # of how many elements of K

    def __post_init__(self) -> None:
        require_count("--valid-by", self.valid_by)
        require_count("--languages", self.languages)
        require_count("--prefix", self.prefix)
        is_number = isinstance(self.min_density, int | float)
        if not (is_number and 0 <= self.min_density <= 1):  # NaN fails every comparison
            raise InputError("--min-density must be a share from 0 to 1, such as 0.4")

    @property
    def rounds(self) -> int:
        """The length of a game for `validity`."""
        return 2 * self.valid_by


def require_count(option: str, value: object) -> None:
    if not isinstance(value, int) or value < 1:
        raise InputError(f"{option} must be a whole number, and at least 1")
