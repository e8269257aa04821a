"""What commit 30a94a8 released. A later release may add to it; these tests never change.

`30a94a8/` holds that commit's archive and examples. Its `pinned.json` holds what the commit gave
for `signatures`, `flags`, `json_fields` and `digests`.
"""

import hashlib
import importlib
import inspect
import json
import subprocess
import sys
from fractions import Fraction
from itertools import count
from pathlib import Path

import pytest
import typer

from densegen import checkers, impl, spec
from densegen.cli.main import app

FROZEN = Path(__file__).parent / "30a94a8"
PINNED = json.loads((FROZEN / "pinned.json").read_text())
GAMES = sorted(str(path.relative_to(FROZEN)) for path in FROZEN.glob("*/*.toml"))
CASCADE = FROZEN / "archive" / "cascade-four-losses.toml"
STARVES = FROZEN / "archive" / "starves-for-ever.toml"
PATIENT = FROZEN / "examples" / "patient.toml"
GROUPED = FROZEN / "examples" / "grouped.toml"
FLAWED = FROZEN / "examples" / "flawed.py"
MODULES = ["spec", "impl", "checkers", "checkers.strategies", "counterexamples"]
COMMANDS = {
    "run": ["run", PATIENT],
    "run-stopped": ["run", GROUPED, "--limit", "reservations=50"],
    "check": ["check", CASCADE],
    "density": ["density", PATIENT, "--prefix", 10],
    "density-refused": ["density", PATIENT, "--limit", "rounds=5"],
    "search": ["search", "block-size", "--reading", "printed"],
    "search-z3": ["search", "fresh", "--engine", "z3", "--languages", 2, "--rounds", 3],
    "search-proof": ["search", "settles", "--engine", "proof"],
    "worst": ["worst", "--for", "mistakes", "--games", 20],
    "compare": ["compare", PATIENT, "--algorithm", "km", "--algorithm", "closure"],
    "prove": ["prove", "settles", "--algorithm", "patient"],
    "limit": ["limit", STARVES],
    "shrink": ["shrink", FROZEN / "archive" / "sparse-sizing.toml"],
    "replay": ["replay", CASCADE],
    "ranking": ["ranking", 4, "--samples", 5],
    "claims": ["claims"],
    "examples": ["examples", "folder"],
    "mutants": ["mutants", "reversed-inclusion", "--budget", 100],
    "verify": ["verify", "--games", 1],
}


def parameters(value):
    """Each parameter as [name, kind, whether it may be left out]."""
    if value is spec.Scenario:  # the signature that pydantic gives it varies with the version
        value = value.__init__
    if inspect.isclass(value) and issubclass(value, (Exception, int, spec.Trait)):
        return []
    found = []
    for one in inspect.signature(value).parameters.values():
        optional = one.default is not one.empty or one.kind.name.startswith("VAR")
        found.append([one.name, one.kind.name, optional])
    return found


def signatures(module):
    names = vars(importlib.import_module(f"densegen.{module}"))
    return {name: parameters(names[name]) for name in names["__all__"]}


def flags():
    found = {}
    for name, command in typer.main.get_command(app).commands.items():
        spellings = [flag for parameter in command.params for flag in parameter.opts]
        found[name] = sorted(flag for flag in spellings if flag.startswith("-"))
    return found


def paths_in(value, above=""):
    """The path of every field. The keys of a witness and of `situations` are data, not fields."""
    found = {above}
    if isinstance(value, list):
        for item in value:
            found |= paths_in(item, above)
    elif isinstance(value, dict) and not above.endswith(("witness", "situations")):
        for key, item in value.items():
            found |= paths_in(item, f"{above}/{key}")
    return found


def json_fields(words):
    command = [sys.executable, "-m", "densegen.cli", *map(str, words), "--json"]
    done = subprocess.run(command, capture_output=True, check=False, timeout=800)
    return sorted(paths_in(json.loads(done.stdout)))


def digests(name):
    """For each reading, the first outputs of a stored game and a hash of its whole trace."""
    found = {}
    for reading in ("printed", "repaired"):
        trace = impl.play(spec.load(FROZEN / name).read_as(reading))
        whole = [trace.announcements, trace.outputs, trace.focus, trace.scope]
        for block in trace.blocks:
            ends = block.members[0], block.members[-1], len(block.members)
            whole.append([block.round, block.head, ends, [list(one) for one in block.groups]])
        found[reading] = f"{trace.outputs[:6]} {hashlib.sha256(repr(whole).encode()).hexdigest()}"
    return found


@pytest.mark.parametrize("module", MODULES)
def test_every_name_takes_the_arguments_that_it_took(module):
    now = signatures(module)
    for name, old in PINNED["api"][module].items():
        new = {parameter: (kind, optional) for parameter, kind, optional in now[name]}
        positional = [parameter for parameter, kind, _ in old if kind.startswith("POSITIONAL")]
        assert list(new)[: len(positional)] == positional, name
        for parameter, kind, optional in old:
            kind_now, optional_now = new.pop(parameter)
            assert kind_now == kind, (name, parameter)
            assert optional_now or not optional, (name, parameter)
        assert all(optional for _, optional in new.values()), name


def test_every_key_trait_and_limit_is_still_there():
    assert set(PINNED["keys"]) <= set(spec.Scenario.model_fields)
    assert set(PINNED["traits"]) <= set(spec.Trait.__members__)
    with spec.limits(dict.fromkeys(PINNED["limits"], 10**6)):
        assert spec.language("x > 1").size is None


def test_every_flag_is_still_there():
    now = flags()
    for command, old in PINNED["flags"].items():
        assert set(old) <= set(now[command]), command


@pytest.mark.parametrize("name", COMMANDS)
def test_every_json_field_is_still_there(name):
    assert set(PINNED["fields"][name]) <= set(json_fields(COMMANDS[name]))


@pytest.mark.parametrize("name", GAMES)
def test_a_stored_game_plays_as_it_did(name):
    assert digests(name) == PINNED["traces"][name]


def test_the_archive_replays():
    results = checkers.replay(FROZEN / "archive")
    assert [(one.error, one.mismatches, one.exit_status) for one in results] == [(None, [], 0)] * 21


def test_every_claim_keeps_its_id_and_its_algorithms():
    now = {one.id: one for one in checkers.all_claims()}
    for name, algorithms in PINNED["claims"].items():
        assert set(algorithms) <= set(now[name].applies_to), name


def test_an_algorithm_of_ones_own_can_be_added():
    class First(spec.Model):
        def answer(self, x):
            assert x in self.heard and x in self.announced and self.trace.rounds > 0
            assert self.scenario.algorithm == "first" and self.chance is not None
            self.scope = self.focus = 1
            return self.unannounced(self.family[1])

    traits = spec.Trait.FOCUS | spec.Trait.LEAST
    spec.algorithm("first", First, source="here", traits=traits, keys=["outputs"])
    game = spec.Scenario(
        algorithm="first", languages=["x > 1"], target=1, announcements=[2, 7], outputs=2
    )
    assert impl.play(game).outputs == [3, 4, 5, 6]
    verdicts = checkers.check(game).verdicts
    assert verdicts["one-to-one"].status == "holds" and "refines-spec" not in verdicts


def test_a_claim_takes_traits_and_hard_situations():
    def a_long_game(game):
        return game.rounds > 3

    options = {"hard": [a_long_game], "caveat": "None.", "bears_noise": spec.Trait.NONE}

    @spec.claim("mine", applies_to=spec.Trait.PAIRS, readings=["printed"], **options)
    def mine(game):
        """Anything goes."""
        return spec.Holds("fine", witnesses=game.rounds)

    assert mine.applies_to == ("paired-fixed", "paired-variable")
    assert list(mine.hard) == [a_long_game]


def test_a_check_gives_a_score_and_caveats():
    checked = checkers.check(spec.load(CASCADE))
    score = checked.score
    assert (score.mistakes, score.last_mistake, score.repeats) == (0, None, 0)
    assert (score.prefix, score.won) == (16, 11) and score == checked.game.score
    assert (checked.caveats, checked.exit_status) == ([], 1)
    assert repr(checked.verdicts["charging"].status) == "'violated'"


def test_a_trace_says_why_it_ended():
    class Fails:
        def __init__(self, family, rng):
            self.step = lambda x: 1 // (x - 3) + 100

    game = spec.Scenario(languages=["True"], target=1, announcements=[1, 2, 3, 4])
    trace = impl.play(game, generator=Fails)
    assert (trace.rounds, trace.stopped, trace.fault[0], trace.guest) == (2, None, 3, True)
    assert "ZeroDivisionError" in trace.fault[1]
    with pytest.raises(spec.AnswerError):
        impl.densities(game, 4, generator=Fails)
    with spec.limits({"reservations": 50}):
        assert "reservations" in impl.play(spec.load(GROUPED)).stopped


def test_a_player_answers_step_by_step():
    player = impl.player(spec.Scenario(algorithm="patient", languages=["x % 2 == 0"]))
    assert (player.step(2), player.focus, player.scope) == (4, 1, 1)


def test_search_takes_plugins_and_proofs():
    Path("mine.py").write_text(
        "from densegen.spec import Holds, claim\n"
        "claim('from-a-file')(lambda game: Holds('fine', witnesses=1))\n"
    )
    plugins = (str(Path("mine.py").resolve()),)
    assert checkers.search("fresh", games=3, plugins=plugins).verdict == "holds"
    assert checkers.search("settles", engine="proof", budget=300).verdict == "holds"
    bounds = {"languages": 3, "rounds": 4, "universe": 5}
    assert checkers.search("fresh", engine="z3", **bounds).control == "forgets-announcements"
    with pytest.raises(TypeError):
        checkers.search("fresh", no_such_option=1)


def test_worst_takes_every_option_that_it_took():
    player = {"algorithm": "paired", "reading": "printed", "block_size": 2, "orders": ["identity"]}
    effort = {"budget": 300, "games": 20, "seed": 1, "jobs": 1, "scheduler": None}
    found = checkers.worst("density", languages=4, prefix=20, save="w.toml", **player, **effort)
    assert (found.games, found.saved, found.exit_status) == (20, Path("w.toml"), 0)
    assert 0 < found.value < 1 and found.message and found.family and found.witness
    generator = f"{FLAWED}:FirstConsistent"
    found = checkers.worst("validity", generator=generator, rounds=100, games=200, require=10)
    assert (found.verdict, found.exit_status) == ("violated", 1)


def test_compare_gives_each_players_game():
    calls = count()
    result = checkers.compare(
        spec.load(PATIENT), ["km"], [f"{FLAWED}:Hasty"], progress=lambda *_: next(calls)
    )
    assert [one.name for one in result.players] == ["km", f"{FLAWED}:Hasty"]
    assert result.players[0].score == result.players[0].game.score and next(calls) > 0
    assert [one.stopped for one in result.players] == [None, None]


def test_prove_and_limit_give_what_they_gave():
    result = checkers.prove("charging", algorithm="patient", reading="printed", solver="z3")
    (proof,) = result.proofs
    assert (proof.claim, proof.algorithm, proof.reading) == ("charging", "patient", "printed")
    assert not proof.proved and proof.stops and proof.given and result.exit_status == 3
    assert checkers.prove("settles", algorithm="km", smt2="files").exit_status == 0
    assert list(Path("files").glob("*.smt2"))
    game = spec.Scenario(algorithm="patient", languages=["x > 1"], target=1, adversary="greedy")
    found = checkers.limit(game, rounds=200, generator=None)
    assert (found.valid, found.density, found.exit_status) == (True, Fraction(1, 2), 0)
    assert (found.from_round, found.period, found.shift) == (1, 1, 2) and found.message


def test_verify_gives_statements_and_caveats():
    result = checkers.verify(games=1)
    assert result.exit_status == 0 and result.caveats
    statements = {(one.statement.name, one.reading): one for one in result.statements}
    printed = statements["Lemma 3.13", "printed"]
    assert (printed.verdict, printed.broken, printed.errata[0]) == ("violated", "statement", "1")
    repaired = statements["Lemma 3.13", "repaired"]
    assert repaired.verdict == "holds" and repaired.evidence and "charging" in repaired.claims
