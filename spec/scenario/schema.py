"""The keys of a scenario file and their types, as pydantic models.

Each key is checked by itself here, and `scenario.py` checks what they mean together.
`docs/scenarios.md` describes them for users. K is the *target*, the language that the adversary
has in mind, and K′ is the part of K that it announces.
"""

import re
from collections.abc import Callable, Iterable
from typing import Annotated, Any

from pydantic import (
    AfterValidator,
    BaseModel,
    BeforeValidator,
    ConfigDict,
    Field,
    ValidationError,
    model_validator,
)

from densegen.spec import catalogue
from densegen.spec.errors import InputError, choose
from densegen.spec.languages.numerals import read_integer
from densegen.spec.languages.orders import NAMED_ORDERS
from densegen.spec.status import Status

FORMAT = 1  # the latest version of the file format
READINGS = ("printed", "repaired")  # the paper's text as it stands, or with its errata repaired
REPAIRS = ("criticality", "patience", "sizing")  # each is also a key, with a reading of its own
DOMAINS = ("integers",)  # without one, the elements are the positive integers
STATUSES = [status.value for status in Status]
# An adaptive adversary looks at the generator's answers, and an oblivious one does not.
ADAPTIVE = ("greedy", "catch-up", "order-hunter", "switch-hunter", "pair-hunter")
OBLIVIOUS = ("increasing", "shuffled", "backwards", "shuffled-blocks", "last-order", *NAMED_ORDERS)
ADVERSARIES = (*ADAPTIVE, *OBLIVIOUS, "noisy")

_EXACT_IN_FLOAT = 1e15  # a float keeps every digit of an integer below this
_INTEGER_IN_QUOTES = re.compile(r"\s*[0-9]+(\.00?)?\s*")  # "7", " 7 ", "7.0", "7.00"


def _one_of(kind: str, names: Callable[[], Iterable[str]]) -> AfterValidator:
    """A validator for a name. `names` is asked each time, since a user can add algorithms."""

    def validate(name: str) -> str:
        try:
            return choose(kind, name, names())
        except InputError as error:
            raise ValueError(str(error)) from None  # pydantic then tells which key it was

    return AfterValidator(validate)


# The next three run before pydantic checks a type. Each leaves alone what it does not convert.


def _integer_from_float(value: object) -> object:
    """Read 1.0 as 1."""
    if not isinstance(value, float):
        return value
    if not value.is_integer():
        raise ValueError(f"{value:g} is not a whole number")
    if abs(value) >= _EXACT_IN_FLOAT:
        raise ValueError(f"{value:g} may have been rounded; write it in plain digits")
    return int(value)


def _integer_from_text_or_float(value: object) -> object:
    """Read "1" and 1.0 as 1. Integers beyond 2^53 are saved in quotes."""
    if isinstance(value, str) and _INTEGER_IN_QUOTES.fullmatch(value):
        return read_integer(value)
    return _integer_from_float(value)


def _alphabet_from_list(value: object) -> object:
    """Read ["a", "b"] as "ab"."""
    if not isinstance(value, list):
        return value
    if not all(isinstance(item, str) and len(item) == 1 for item in value):
        return value
    # A hyphen goes first, where it cannot be taken for a range.
    hyphens = [letter for letter in value if letter == "-"]
    others = [letter for letter in value if letter != "-"]
    return "".join(hyphens + others)


Integer = Annotated[int, BeforeValidator(_integer_from_text_or_float)]
NonNegative = Annotated[int, Field(ge=0), BeforeValidator(_integer_from_text_or_float)]
Positive = Annotated[int, Field(ge=1), BeforeValidator(_integer_from_text_or_float)]
Element = Annotated[int | str, BeforeValidator(_integer_from_float)]
Alphabet = Annotated[str, BeforeValidator(_alphabet_from_list)]
AlgorithmName = Annotated[str, _one_of("algorithm", catalogue.names)]
AdversaryName = Annotated[str, _one_of("adversary", lambda: ADVERSARIES)]
Domain = Annotated[str, _one_of("domain", lambda: DOMAINS)]
Reading = Annotated[str, _one_of("reading", lambda: READINGS)]
Verdicts = dict[str, Annotated[str, _one_of("verdict", lambda: STATUSES)]]


class Table(BaseModel):
    """A table whose keys may be typed in any letter case, and whose faults are `InputError`s."""

    # `defer_build` keeps start-up fast: a model's validator is built when it is first used.
    model_config = ConfigDict(frozen=True, strict=True, extra="forbid", defer_build=True)

    def __init__(self, /, **keys: Any) -> None:
        try:
            super().__init__(**keys)
        except ValidationError as error:
            raise _first_fault(error) from None

    @model_validator(mode="before")
    @classmethod
    def _spell_keys(cls, table: Any) -> Any:
        """The table with each key spelt as its field is."""
        if not isinstance(table, dict):
            return table
        spelt: dict[str, object] = {}
        fields = cls.model_fields
        for key, value in table.items():
            name = key if key in fields else choose("key", key, fields)
            if name in spelt:
                raise InputError(f"{name}: the key is given twice")
            spelt[name] = value
        return spelt


def _first_fault(error: ValidationError) -> InputError:
    """Pydantic's report on the first key at fault, as one line such as "orders, item 2: ..."."""
    # A problem's "loc" is the path to the value: the key, then list indices and members of unions.
    key = error.errors()[0]["loc"][0]
    problems = [problem for problem in error.errors() if problem["loc"][0] == key]
    # Of the ways to read a value, the one that got furthest has the most to say.
    problem = max(problems, key=lambda problem: len(problem["loc"]))
    if problem["type"] == "missing":
        return InputError(f"{key}: the key is missing")
    items = "".join(f", item {step + 1}" for step in problem["loc"] if isinstance(step, int))
    cause = problem["msg"].removeprefix("Value error, ").replace("Input should", "should")
    if problem["type"].endswith("_type"):
        cause += f", not a value of type {type(problem['input']).__name__}"
    return InputError(f"{key}{items}: {cause}")


class Outcome(Table):
    """What playing a game must give."""

    verdicts: Verdicts = {}  # by the name of the claim
    outputs: list[int | str] | None = None  # all the generator's answers
    prefix: Positive | None = None
    won: Integer | None = None  # how many of the first `prefix` elements of K the generator wins


class Variant(Outcome):
    """What the same game must give with some of its keys changed."""

    change: dict[str, Any]


class Expect(Outcome):
    """The table `expect` of a saved case."""

    erratum: str | None = None  # the erratum that the case shows
    generator: bool = False  # whether replaying it needs a user's generator
    variants: list[Variant] = []


class Keys(Table):
    """All the keys of a scenario, in the order in which a saved file lists them."""

    format: Positive | None = None
    title: str | None = None
    note: str | None = None

    # The generator
    algorithm: AlgorithmName | None = None
    reading: Reading = "repaired"
    criticality: Reading | None = None  # these three override `reading`, each for one repair
    patience: Reading | None = None
    sizing: Reading | None = None
    block_size: Positive | None = None  # without it, blocks vary in size
    outputs: Positive = 1  # answers in each round
    orders: Annotated[list[str | list[Positive]], Field(min_length=1)] = ["identity"]

    # The languages
    domain: Domain | None = None  # with it, the elements are integers of either sign
    alphabet: Alphabet | None = None  # with it, the languages are regular expressions
    embed: str | None = None  # an increasing expression in n, for sparse languages
    languages: list[str] = []  # L1, L2, ...
    family: str | None = None  # a rule that gives L_i for every i past that list
    target: Positive | None = None  # the index of K
    enumerates: str | None = None  # K′, if it is not all of K

    # The adversary
    adversary: AdversaryName | None = None
    noise: NonNegative = 0  # how many distinct announcements may lie outside K
    window: Positive | None = None  # the stretch that `shuffled` and `backwards` rearrange
    announcements: list[Element] | None = None
    adaptive: bool = False  # whether they were chosen in view of the generator's answers
    blank_is_empty: bool = False  # whether a blank line of input is the empty string
    rounds: NonNegative | None = None

    # Randomness
    seed: Integer = 0
    choices: dict[str, list[Positive]] = {}  # how some permutations start; see `spec/chance.py`

    expect: Expect | None = None

    @model_validator(mode="before")
    @classmethod
    def _known_format(cls, table: Any) -> Any:
        """Refuse a newer file. This runs first, since such a file may well hold unknown keys."""
        version = table.get("format")
        if isinstance(version, str):
            version = _integer_from_text_or_float(version)
        if isinstance(version, int) and version > FORMAT:
            raise InputError(
                f"format: the file is in a newer format than {FORMAT}, the latest that this "
                "version reads; upgrade densegen"
            )
        return table
