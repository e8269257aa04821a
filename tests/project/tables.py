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
from densegen.spec.paper.errata import ERRATA
from densegen.spec.paper.statements import STATEMENTS
from densegen.spec.resources import LIMITS

DOCS = Path(__file__).parents[2] / "docs"


def code(names):
    return ", ".join(f"`{name}`" for name in names)


def statements():
    yield "statement", "says", "as printed", "as repaired", "game"
    for statement in STATEMENTS.values():
        repaired = status_if_nothing_fails(statement, "repaired")
        game = code([statement.case]) if statement.case else ""
        yield statement.name, statement.says, status_as_printed(statement), repaired, game


def status_as_printed(statement):
    errata = errata_under(statement)
    if not errata:
        return status_if_nothing_fails(statement, "printed")
    flaws = {claim: number for claim, number in errata.items() if ERRATA[number].is_flaw}
    if not flaws:
        return "wording slip"
    status = "refuted" if flaws.keys() & set(statement.claims) else "proof fails"
    numbers = sorted(set(flaws.values()))
    noun = "flaw" if len(numbers) == 1 else "flaws"
    return f"{status} ({noun} {', '.join(numbers)})"


def checks_under_the_statements():
    yield "statement", "checked by", "caveat"
    for statement in STATEMENTS.values():
        checks = checks_under(statement, "printed") + checks_under(statement, "repaired")
        checked = {name for name, _ in checks}
        claims = code(name for name in statement.claims if name in checked)
        steps = code(name for name in statement.steps if name in checked)
        parts = [claims and f"**{claims}**", steps, ", ".join(statement.uses)]
        yield statement.name, "; ".join(filter(None, parts)), statement.caveat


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
    "checks under the statements": checks_under_the_statements,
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
