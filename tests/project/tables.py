"""The tables in `docs/` that the code knows. `make docs` writes them; a test compares them."""

import inspect
import re
from pathlib import Path

from densegen.checkers import all_claims
from densegen.checkers.engines.induction.engine import in_every_reading, provable_theorems
from densegen.checkers.engines.induction.theorems.registry import THEOREMS
from densegen.checkers.verification.dependencies import checks_under, errata_under
from densegen.cli.output.algorithm_names import algorithms_text
from densegen.spec.catalogue import ALGORITHMS, Trait
from densegen.spec.claims.registry import on_request
from densegen.spec.paper.statements import STATEMENTS
from densegen.spec.resources import LIMITS

DOCS = Path(__file__).parents[2] / "docs"


def code(names):
    return ", ".join(f"`{name}`" for name in names)


def statements():
    yield "statement", "says", "as printed", "as repaired", "rests on"
    for statement in STATEMENTS.values():
        errata = errata_under(statement)
        printed = "refuted" if errata.keys() & set(statement.claims) else "proof fails"
        printed += f" ({', '.join(sorted(set(errata.values())))})"
        cells = {
            name
            for reading in ("printed", "repaired")
            for name, _ in checks_under(statement, reading)
        }
        claims, steps = (
            [n for n in names if n in cells] for names in (statement.claims, statement.steps)
        )
        parts = [claims and f"**{code(claims)}**", code(steps), ", ".join(statement.uses)]
        rests = f"{'; '.join(filter(None, parts))}. {statement.caveat}".strip(". ")
        if statement.case:
            printed += f" in `{statement.case}`"
        else:
            printed = status_if_nothing_fails(statement, "printed")
        repaired = status_if_nothing_fails(statement, "repaired")
        yield statement.name, statement.says, printed, repaired, rests


def status_if_nothing_fails(statement, reading):
    if any(task.reading in (reading, "both") for task in in_every_reading([statement.name])):
        return "proved"
    return "tested" if statement.claims else "partly tested"


def theorems():
    yield "file in `theorems/statements/`", "states"
    stated_in = {}
    for name in provable_theorems():
        file = THEOREMS[name].state.__module__.rpartition(".")[2] + ".py"
        stated_in.setdefault(file, []).append(name)
    for file, names in stated_in.items():
        yield code([file]), ", ".join(names)


def claims(named=False):
    yield "claim", "paper", "algorithms", "statement"
    for claim in all_claims():
        if (claim.routine is on_request) == named:
            statement = f"{claim.statement} {claim.caveat}".strip()
            yield code([claim.id]), claim.source, algorithms_text(claim.applies_to), statement


def situations():
    yield "situation", "means", "must be reached for"
    for goal in dict.fromkeys(s for claim in all_claims() for s in claim.hard):
        needing = code(claim.id for claim in all_claims() if goal in claim.hard)
        yield goal.__name__.replace("_", " "), " ".join(goal.__doc__.split()), needing


def traits():
    yield "trait", "means", "algorithms"
    for name, meaning in re.findall(r"(\w+) = auto\(\)  # (.*)", inspect.getsource(Trait)):
        kinds = [kind for kind, algorithm in ALGORITHMS.items() if algorithm.has(Trait[name])]
        yield code([name]), meaning, algorithms_text(kinds)


def limits():
    yield "limit", "default", "counts"
    for name, (default, what) in LIMITS.items():
        yield code([name]), f"{default:,}", what


TABLES = {
    "statements": statements,
    "theorems": theorems,
    "claims": claims,
    "named claims": lambda: claims(named=True),
    "situations": situations,
    "traits": traits,
    "limits": limits,
}


def refreshed(text):
    def table(found):
        header, *rows = TABLES[found[1]]()
        cells = ([cell.replace("|", r"\|") for cell in row] for row in [header, *rows])
        first, *lines = (f"| {' | '.join(row)} |\n" for row in cells)
        return f"<!-- make docs: {found[1]} -->\n{first}{'|---' * len(header)}|\n{''.join(lines)}"

    return re.sub(r"<!-- make docs: (.+) -->\n(?:\|.*\n)*", table, text)


if __name__ == "__main__":
    for page in DOCS.glob("*.md"):
        page.write_text(refreshed(page.read_text("utf-8")), "utf-8")
