"""The rules of `docs/architecture.md` that no linter knows."""

import ast

from support import KINDS, ROOT

from densegen.spec.catalogue import ALGORITHMS, names

FREE = ("spec/algorithms/", "impl/", "checkers/mutants/")
SOURCES = {
    name: ast.parse(path.read_text("utf-8"))
    for folder in ("spec", "impl", "checkers", "cli", "counterexamples")
    for path in (ROOT / folder).rglob("*.py")
    if not (name := path.relative_to(ROOT).as_posix()).startswith(FREE)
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
