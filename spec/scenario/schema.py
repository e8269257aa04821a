"""The keys of a scenario file and their types. What they mean together is in `scenario.py`."""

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
from densegen.spec.errors import InputError, choose, located
from densegen.spec.languages.orders import NAMED_ORDERS
from densegen.spec.languages.universe import read_integer
from densegen.spec.status import Status

FORMAT = 1
READINGS = ("printed", "repaired")
REPAIRS = ("criticality", "patience", "sizing")
STATUSES = [status.value for status in Status]
ADAPTIVE = ("greedy", "catch-up", "order-hunter", "switch-hunter", "pair-hunter")
OBLIVIOUS = ("increasing", "shuffled", "backwards", "shuffled-blocks", "last-order", *NAMED_ORDERS)
ADVERSARIES = (*ADAPTIVE, *OBLIVIOUS, "noisy")


def _one_of(kind: str, names: Callable[[], Iterable[str]]) -> AfterValidator:
    def validate(name: str) -> str:
        try:
            return choose(kind, name, names())
        except InputError as error:
            raise ValueError(str(error)) from None

    return AfterValidator(validate)


def _whole(value: object) -> object:
    """1.0 is 1. A longer number than a float is sure to keep is refused."""
    if not isinstance(value, float):
        return value
    if value.is_integer() and abs(value) < 1e15:
        return int(value)
    fault = (
        "may have been rounded; write it in plain digits"
        if value.is_integer()
        else "is not a whole number"
    )
    raise ValueError(f"{value:g} {fault}")


def _digits(value: object) -> object:
    is_digits = isinstance(value, str) and re.fullmatch(r"\s*[0-9]+(\.00?)?\s*", value)
    return read_integer(str(value)) if is_digits else _whole(value)


def _letters(value: object) -> object:
    listed = isinstance(value, list) and all(isinstance(v, str) and len(v) == 1 for v in value)
    # A hyphen goes first, where it cannot be taken for a range.
    return "".join(sorted(value, key="-".__ne__)) if listed else value  # type: ignore[call-overload]


Integer = Annotated[int, BeforeValidator(_digits)]
Positive = Annotated[int, Field(ge=1), BeforeValidator(_digits)]
Reading = Annotated[str, _one_of("reading", lambda: READINGS)]
Verdicts = dict[str, Annotated[str, _one_of("verdict", lambda: STATUSES)]]


class Table(BaseModel):
    """A table whose keys may be typed in any letter case, and whose faults are `InputError`s."""

    model_config = ConfigDict(frozen=True, strict=True, extra="forbid", defer_build=True)

    def __init__(self, /, **keys: Any) -> None:
        try:
            super().__init__(**keys)
        except ValidationError as error:
            raise _explain(error) from None

    @model_validator(mode="before")
    @classmethod
    def _spell_keys(cls, table: Any) -> Any:
        if not isinstance(table, dict):
            return table
        spelt: dict[str, object] = {}
        for key, value in table.items():
            name = key if key in cls.model_fields else choose("key", key, cls.model_fields)
            if name in spelt:
                raise InputError(f"{name}: the key is given twice")
            spelt[name] = value
        return spelt


def _explain(error: ValidationError) -> InputError:
    # Of the ways to read a value, the one that got furthest has the most to say.
    first = error.errors()[0]["loc"][0]
    problem = max((e for e in error.errors() if e["loc"][0] == first), key=lambda e: len(e["loc"]))
    items = "".join(f", item {part + 1}" for part in problem["loc"] if isinstance(part, int))
    if problem["type"] == "missing":
        return InputError(f"{first}: the key is missing")
    cause = problem["msg"].removeprefix("Value error, ").replace("Input should", "should")
    if problem["type"].endswith("_type"):
        cause += f", not a value of type {type(problem['input']).__name__}"
    return InputError(f"{first}{items}: {cause}")


class Outcome(Table):
    """What playing a game must give."""

    verdicts: Verdicts = {}
    outputs: list[int | str] | None = None
    prefix: Positive | None = None
    won: Integer | None = None


class Variant(Outcome):
    """What the same game must give with some of its keys changed."""

    change: dict[str, Any]


class Expect(Outcome):
    erratum: str | None = None
    generator: bool = False
    variants: list[Variant] = []


class Keys(Table):
    format: Positive | None = None
    title: str | None = None
    note: str | None = None
    algorithm: Annotated[str, _one_of("algorithm", catalogue.names)] | None = None
    reading: Reading = "repaired"
    criticality: Reading | None = None
    patience: Reading | None = None
    sizing: Reading | None = None
    block_size: Positive | None = None
    outputs: Positive = 1
    orders: Annotated[list[str | list[Positive]], Field(min_length=1)] = ["identity"]
    alphabet: Annotated[str, BeforeValidator(_letters)] | None = None
    embed: str | None = None
    languages: list[str] = []
    family: str | None = None
    target: Positive | None = None
    enumerates: str | None = None
    adversary: Annotated[str, _one_of("adversary", lambda: ADVERSARIES)] | None = None
    noise: Annotated[int, Field(ge=0), BeforeValidator(_digits)] = 0
    window: Positive | None = None
    announcements: list[Annotated[int | str, BeforeValidator(_whole)]] | None = None
    blank_is_empty: bool = False
    rounds: Annotated[int, Field(ge=0), BeforeValidator(_digits)] | None = None
    seed: Integer = 0
    choices: dict[str, list[Positive]] = {}
    expect: Expect | None = None

    @model_validator(mode="before")
    @classmethod
    def _known_format(cls, table: Any) -> Any:
        """Comes first: a newer file may well hold keys that are unknown here."""
        version = table.get("format")
        version = version if isinstance(version, float) else _digits(version)
        if isinstance(version, int) and version > FORMAT:
            with located("format"):
                raise InputError(
                    f"the file is in a newer format than {FORMAT}, the latest that this "
                    "version reads; upgrade densegen"
                )
        return table
