"""The rules of `docs/architecture.md` that no linter knows."""

import ast
import json
import subprocess
import sys

import grimp
import networkx as nx
from support import KINDS, ROOT

from densegen.spec.catalogue import ALGORITHMS, names
from densegen.spec.claims.registry import CLAIMS

FOLDERS = ("spec", "impl", "checkers", "cli", "counterexamples")
ALL_SOURCES = {
    path.relative_to(ROOT).as_posix(): ast.parse(path.read_text("utf-8"))
    for folder in FOLDERS
    for path in (ROOT / folder).rglob("*.py")
}
MAY_NAME_ALGORITHMS = ("spec/algorithms/", "impl/", "checkers/mutants/")
SOURCES = {
    name: tree for name, tree in ALL_SOURCES.items() if not name.startswith(MAY_NAME_ALGORITHMS)
}


def spells(tree):
    spelt = {node.value for node in ast.walk(tree) if isinstance(node, ast.Constant)}
    return spelt & {*names(), *ALGORITHMS}


def test_few_files_spell_the_name_of_an_algorithm():
    assert spells(ast.parse("x == 'km'")) and set(KINDS) <= set(ALGORITHMS)
    assert len([name for name, tree in SOURCES.items() if spells(tree)]) <= 6


def test_few_places_compare_one():
    def is_name(node):
        return spells(node) or getattr(node, "attr", None) in ("algorithm", "kind")

    places = [
        f"{name}:{node.lineno}"
        for name, tree in SOURCES.items()
        for node in ast.walk(tree)
        if isinstance(node, ast.Compare) and any(map(is_name, [node.left, *node.comparators]))
    ]
    assert 0 < len(places) <= 10, places


def import_graph():
    """Every import between our modules, also those in functions and under TYPE_CHECKING."""
    graph = grimp.build_graph(*(f"densegen.{folder}" for folder in FOLDERS), cache_dir=None)
    return nx.DiGraph(
        {name: graph.find_modules_directly_imported_by(name) for name in graph.modules}
    )


def test_no_modules_import_each_other():
    graph = import_graph()
    assert list(nx.simple_cycles(graph)) == []
    graph.add_edge("densegen.spec.trace", "densegen.checkers.judge")
    assert not nx.is_directed_acyclic_graph(graph)


def test_the_claims_of_spec_are_about_the_same_algorithms_without_impl():
    program = (
        "import json, sys; from densegen.spec.claims.registry import CLAIMS;"
        "assert 'densegen.impl' not in sys.modules;"
        "print(json.dumps({name: claim.applies_to for name, claim in CLAIMS.items()}))"
    )
    alone = json.loads(subprocess.check_output([sys.executable, "-c", program]))
    assert "patient" in alone["refines-spec"]
    assert alone == {name: list(CLAIMS[name].applies_to) for name in alone}


def test_nothing_asks_a_trace_for_only_one_of_the_ways_to_end_early():
    def reads_one_way(node):
        if not isinstance(node, ast.Attribute) or node.attr not in ("stopped", "fault"):
            return False
        return isinstance(node.ctx, ast.Load) and ast.unparse(node.value).endswith("trace")

    assert reads_one_way(ast.parse("game.trace.fault", mode="eval").body)
    readers = [
        name for name, tree in ALL_SOURCES.items() if any(map(reads_one_way, ast.walk(tree)))
    ]
    assert readers == []


def gets_round_the_kernel(node):
    """Whether code makes or alters a derivation, or reaches for what only the kernel may use."""
    private = {"_MADE_HERE", "_derive", "_still_needed"}
    if isinstance(node, ast.Call):
        called = ast.unparse(node.func).split(".")[-1]
        return called in ("Derivation", "Assumption", "__new__", "__setattr__", "setattr", "vars")
    names = {getattr(node, field, None) for field in ("id", "attr", "name")}
    return bool(names & private) or (isinstance(node, ast.Constant) and node.value in private)


def test_only_the_kernel_makes_a_derivation():
    for cheat in [
        "kernel.Derivation(key, false, (), ())",
        "from kernel import _MADE_HERE",
        "kernel._derive(false, [])",
        "object.__setattr__(derivation, 'steps', ())",
    ]:
        assert any(map(gets_round_the_kernel, ast.walk(ast.parse(cheat))))
    graph = import_graph()
    kernel = "densegen.checkers.engines.induction.theorems.kernel"
    users = {name.removeprefix("densegen.").replace(".", "/") for name in graph.pred[kernel]}
    users |= {name.removesuffix(".py") for name in ALL_SOURCES if "/theorems/" in name}
    makers = [
        name
        for name in sorted(users)
        if any(map(gets_round_the_kernel, ast.walk(ALL_SOURCES[f"{name}.py"])))
    ]
    assert makers == ["checkers/engines/induction/theorems/kernel"]
