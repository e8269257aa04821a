"""What commit 55352b9 released. A later release may add to it; these tests never change.

`55352b9/` holds that commit's archive and examples, and in `pinned.json` what it gave for
`surface()`, `flags()`, `fields()` and `digest()`.
"""

import hashlib
import importlib
import inspect
import json
import subprocess
import sys
from fractions import Fraction
from pathlib import Path

import pytest
import typer
from hypothesis import given

from densegen import checkers, impl, spec
from densegen.checkers import strategies
from densegen.cli.main import app
from densegen.counterexamples import case_files, load_case

FROZEN = Path(__file__).parent / "55352b9"
PINNED = json.loads((FROZEN / "pinned.json").read_text())
GAMES = sorted(str(path.relative_to(FROZEN)) for path in FROZEN.glob("*/*.toml"))
CASCADE, EXAMPLE = FROZEN / "archive" / "cascade.toml", FROZEN / "examples" / "patient.toml"
MODULES = ["spec", "impl", "checkers", "checkers.strategies", "counterexamples"]
COMMANDS = {
    "run": ["run", EXAMPLE],
    "run-stopped": ["run", FROZEN / "examples" / "grouped.toml", "--limit", "reservations=50"],
    "check": ["check", CASCADE],
    "density": ["density", EXAMPLE, "--prefix", 10],
    "search": ["search", "block-size", "--reading", "printed"],
    "search-z3": ["search", "fresh", "--engine", "z3", "--languages", 2, "--rounds", 3],
    "shrink": ["shrink", FROZEN / "archive" / "sparse-sizing.toml"],
    "replay": ["replay", CASCADE],
    "ranking": ["ranking", 4, "--samples", 5],
    "claims": ["claims"],
    "mutants": ["mutants", "reversed-inclusion", "--budget", 100],
    "verify": ["verify", "--games", 1],
}


def surface(module):
    """For each public name, its parameters as [name, kind, default]."""

    def parameters(value):
        value = value.__init__ if value is spec.Scenario else value  # pydantic's own varies
        is_plain = not inspect.isclass(value) or not issubclass(value, (Exception, int))
        return [
            [p.name, p.kind.name, None if p.default is p.empty else repr(p.default)[:9]]
            for p in (inspect.signature(value).parameters.values() if is_plain else ())
        ]

    names = vars(importlib.import_module(f"densegen.{module}"))
    return {name: parameters(names[name]) for name in names["__all__"]}


def flags():
    commands = typer.main.get_command(app).commands.items()
    return {
        name: sorted(flag for p in command.params for flag in p.opts if flag.startswith("-"))
        for name, command in commands
    }


def fields(words):
    def paths(value, above):
        if isinstance(value, list):
            return {path for item in value for path in paths(item, above)}
        inner = value.items() if isinstance(value, dict) and "witness" not in above else ()
        return {above}.union(*(paths(item, f"{above}/{key}") for key, item in inner))

    command = [sys.executable, "-m", "densegen.cli", *map(str, words), "--json"]
    done = subprocess.run(command, capture_output=True, check=False, timeout=800)
    return sorted(paths(json.loads(done.stdout), ""))


def digest(name):
    """The whole trace in each reading, and the start of it for a reader."""
    found = {}
    for reading in ("printed", "repaired"):
        trace = impl.play(spec.load(FROZEN / name).read_as(reading))
        blocks = [
            (b.round, b.head, b.members[0], b.members[-1], len(b.members), [*map(list, b.groups)])
            for b in trace.blocks
        ]
        whole = [trace.announcements, trace.outputs, trace.focus, trace.scope, blocks]
        found[reading] = f"{trace.outputs[:6]} {hashlib.sha256(repr(whole).encode()).hexdigest()}"
    return found


@pytest.mark.parametrize("module", MODULES)
def test_every_name_takes_the_arguments_that_it_took(module):
    now = surface(module)
    for name, old in PINNED["api"][module].items():
        new = {parameter[0]: parameter for parameter in now[name]}
        positional = [p[0] for p in old if p[1].startswith("POSITIONAL")]
        assert list(new)[: len(positional)] == positional, name
        for parameter, kind, default in old:
            assert new[parameter][1] == kind, (name, parameter)
            assert default is None or new.pop(parameter)[2] is not None, (name, parameter)
        added = new.keys() - {parameter[0] for parameter in old}
        assert all(new[key][2] or new[key][1].startswith("VAR") for key in added), name


def test_a_scenario_takes_the_keys_that_it_took():
    assert set(PINNED["keys"]) <= set(spec.Scenario.model_fields)


def test_every_flag_is_still_there():
    now = flags()
    assert all(set(old) <= set(now[command]) for command, old in PINNED["flags"].items())


@pytest.mark.parametrize("name", COMMANDS)
def test_every_json_field_is_still_there(name):
    assert set(PINNED["fields"][name]) <= set(fields(COMMANDS[name]))


@pytest.mark.parametrize("name", GAMES)
def test_a_stored_game_plays_as_it_did(name):
    assert digest(name) == PINNED["traces"][name]


def test_the_archive_in_format_1_replays():
    results = checkers.replay(FROZEN / "archive")
    assert [(r.error, r.mismatches, r.exit_status) for r in results] == [(None, [], 0)] * 17
    assert [r.path for r in results] == case_files(FROZEN / "archive")
    assert all(r.case.format == load_case(r.path).format == 1 for r in results)


def test_every_claim_keeps_its_id_and_its_algorithms():
    now = {one.id: one for one in checkers.all_claims()}
    for name, algorithms in PINNED["claims"].items():
        assert set(algorithms) <= set(now[name].applies_to)
        assert now[name].source and now[name].statement


def test_a_claim_names_its_algorithms():
    @spec.claim("mine", source="me", applies_to=["km", "Randomized"], needs=spec.Shows.FOCUS)
    def mine(game):
        """Anything goes."""
        return spec.Holds("fine", witnesses=game.rounds)

    assert isinstance(mine, spec.Claim) and mine.statement == "Anything goes."
    assert mine.applies_to == ("km", "randomized-fixed", "randomized-variable")
    game = spec.load(EXAMPLE)
    assert "mine" not in checkers.check(game).verdicts
    assert checkers.check(game.replace(algorithm="km")).verdicts["mine"].status == "holds"
    with pytest.raises(spec.InputError):
        spec.claim("other", applies_to=["nobody"])(mine)


def test_a_game_shows_a_claim_what_it_did():
    checked = checkers.check(spec.load(CASCADE), ["charging"], generator=None, moves_only=False)
    game, verdict = checked.game, checked.violations["charging"]
    assert (checked.exit_status, list(checked.verdicts)) == (1, ["charging"])
    assert (game.rounds, game.settled, game.switch_losses) == (11, 1, [8, 9, 10, 11])
    assert game.attacker == [9, 10, 11, 12, 13, 20] and game.defender == game.trace.outputs
    assert game.first_time(1) and not game.first_time(2) and game.won(2) and not game.won(9)
    assert game.show(7) == "7" and game.target == spec.language("x >= 2")
    assert game.scenario.target == 1 and game.trace.answers(8) == [14]
    assert (game.trace.rounds, game.trace.stopped, game.trace.blocks) == (11, None, [])
    assert (verdict.round, verdict.prefix, verdict.left, verdict.right) == (11, 11, "4", "3.46")
    assert (verdict.status, verdict.witnesses, verdict.slack) == ("violated", 0, None)
    again = spec.Game(game.scenario, spec.Trace([20], [2], [1], [1]))
    assert again.settled == 1 and isinstance(verdict, spec.Verdict) and verdict.message


def test_the_small_classes():
    evens, fours = spec.language("x % 2 == 0"), spec.language("x % 4 == 0")
    assert fours <= evens and 2 in evens - fours and next(iter(evens & fours)) == 4
    assert (evens.rank(9), evens.select(3), evens.size) == (4, 6, None)
    family = spec.Family([evens])
    assert isinstance(family[1], spec.Language) and family.size == 1
    assert spec.Shows.MOVES < spec.Shows.ALGORITHM < spec.Shows.FOCUS < spec.Shows.STATE
    kinds = spec.Holds, spec.Violated, spec.Vacuous, spec.Unknown
    assert [kind("").status for kind in kinds] == ["holds", "violated", "vacuous", "unknown"]
    with spec.limits({"period": 5}), pytest.raises(spec.LimitError) as caught:
        spec.language("x % 1009 == 7")
    assert isinstance(caught.value, spec.DensegenError)
    (density,) = impl.densities(spec.load(CASCADE), 4)
    assert (density.order, density.prefix, density.value) == ("identity", 4, 1)
    assert density.wins == [0, 1, 2, 3, 4]
    mean = checkers.ranking(4)
    assert (mean.expected, mean.offline, mean.bound) == (Fraction(13, 6), 3, Fraction(1107, 625))


def test_search_takes_every_option_that_it_took():
    shared = {"algorithm": "paired", "reading": "printed", "block_size": 1, "budget": 300}
    shared |= {"seed": 1, "orders": ["identity"], "save": "found.toml"}
    found = checkers.search(
        "scope-progress", engine="hypothesis", games=500, large=True, jobs=1, state="s", **shared
    )
    assert (found.verdict, found.exit_status, found.saved) == ("violated", 1, Path("found.toml"))
    assert found.message and found.games >= found.exercised > 0 and found.maximum is None
    assert checkers.shrink(found.witness, "scope-progress", budget=5, save=None).witness
    bounds = {"languages": 2, "rounds": 5, "universe": 6, "target": 1, "smt2": "query.smt2"}
    assert checkers.search("scope-progress", engine="z3", **shared, **bounds).bounds
    most = {"engine": "z3", "maximize": True}
    assert checkers.search("crossing", **most, block_size=8, group_size=2, order_count=2).maximum
    assert checkers.search("charging", **most, scenario=spec.load(CASCADE), prefix=11).maximum == 4
    with pytest.raises(AssertionError):
        checkers.assert_holds("block-size", games=300, reading="printed", scheduler=None)


def test_verify_gives_what_it_gave():
    result = checkers.verify(seed=3, games=1, thorough=False, jobs=1, scheduler=None, state=None)
    assert result.exit_status == 0 and result.archive and "refines-spec" in result.not_proved
    rows = {(row.claim, row.algorithm, row.reading): row for row in result.rows}
    assert rows["charging", "patient", "printed"].verdict == "violated"
    assert {proof.claim for proof in result.proofs if proof.proved} >= {"charging", "settles"}


@given(strategies.families(max_size=3), strategies.games("paired", "printed", large=False))
def test_the_strategies_draw_what_they_drew(family, game):
    assert 1 <= len(family) <= 3 and all(spec.language(text).size is None for text in family)
    assert isinstance(game, spec.Scenario) and game.algorithm == "paired"
