"""The tables in `docs/` that the code knows. `make docs` writes them; a test compares them."""

import inspect
import re
from pathlib import Path

from densegen.checkers import all_claims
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
    yield "statement", "says", "as printed", "rests on"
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
        yield statement.name, statement.says, printed if errata else "no check fails", rests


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
