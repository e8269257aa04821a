"""The pages say what the product does: their commands run, and their tables are complete."""

import doctest
import importlib
import os
import pkgutil
import re
import subprocess
import sys
from pathlib import Path

import pytest
from support import ARCHIVE, ROOT
from tables import TABLES, refreshed

from densegen.checkers import all_claims
from densegen.spec import Scenario
from densegen.spec.scenario.schema import ADVERSARIES

PAGES = [ROOT / "README.md", *sorted((ROOT / "docs").glob("*.md"))]
PUBLIC = ["spec", "impl", "checkers", "checkers.strategies", "counterexamples"]


def text_of(name):
    return (ROOT / "docs" / f"{name}.md").read_text("utf-8")


def squeezed(text):
    return " ".join(text.split())


def every_module():
    for name in ("spec", "impl", "counterexamples", "checkers", "cli"):
        package = importlib.import_module(f"densegen.{name}")
        yield package
        for found in pkgutil.walk_packages(package.__path__, f"densegen.{name}."):
            yield importlib.import_module(found.name)


def run_session(session):
    """`$ command   # exits N`, and under it some of what the command prints."""
    env = os.environ | {"PATH": f"{Path(sys.executable).parent}{os.pathsep}{os.environ['PATH']}"}
    for step in re.split(r"(?m)^\$ ", session)[1:]:
        command, *shown = step.splitlines()
        done = subprocess.run(
            command,
            shell=True,
            env=env,
            capture_output=True,
            encoding="utf-8",
            timeout=300,
            check=False,
        )
        assert done.returncode == int(command.partition("# exits")[2] or 0), (command, done)
        for line in shown:
            assert squeezed(line) in squeezed(done.stdout), command


@pytest.mark.slow
@pytest.mark.parametrize("page", PAGES, ids=lambda page: page.stem)
def test_the_examples_on_a_page_run(page):
    """It starts in an empty folder, as a reader does who has only installed the package."""
    assert not any(Path.cwd().iterdir())
    text = page.read_text("utf-8")
    for kind, body in re.findall(r"(?ms)^```(\w+)\n(.*?)^```", text):
        if kind == "console":
            run_session(body)
        elif kind == "pycon":
            test = doctest.DocTestParser().get_doctest(body, {}, page.name, None, 0)
            assert not doctest.DocTestRunner().run(test).failed
        elif kind in ("python", "toml"):
            Path(body.splitlines()[0].removeprefix("# ")).write_text(body)
        elif kind == "sh":  # these have tests of their own
            assert all(re.match(r"make |dask |densegen verify", line) for line in body.splitlines())


def anchors(page):
    headings = re.findall(r"(?m)^#+ (.+)", page.read_text("utf-8"))
    return {re.sub(r"[^\w -]", "", heading.lower()).replace(" ", "-") for heading in headings}


@pytest.mark.parametrize("page", PAGES, ids=lambda page: page.stem)
def test_a_link_leads_to_a_file_and_a_heading(page):
    for link in re.findall(r"\]\((?!https:)([^)]+)\)", page.read_text("utf-8")):
        path, _, anchor = link.partition("#")
        linked = page.parent / path if path else page
        assert linked.exists(), link
        assert not anchor or anchor in anchors(linked), link


def test_the_readme_links_every_page():
    readme = PAGES[0].read_text("utf-8")
    assert [page.name for page in PAGES[1:] if f"(docs/{page.name})" not in readme] == []


@pytest.mark.slow
def test_the_examples_in_docstrings():
    results = [doctest.testmod(module) for module in every_module()]
    assert sum(result.attempted for result in results) > 5
    assert not any(result.failed for result in results)


@pytest.mark.parametrize("page", PAGES, ids=lambda page: page.stem)
def test_the_tables_are_those_that_make_docs_writes(page):
    text = page.read_text("utf-8")
    assert refreshed(text) == text


def test_every_table_stands_on_some_page():
    text = "".join(page.read_text("utf-8") for page in PAGES)
    assert set(re.findall(r"<!-- make docs: (.+) -->", text)) == set(TABLES)


def test_the_table_of_the_paper_names_only_what_exists():
    known = {claim.id for claim in all_claims()} | {"verify"}
    known |= {case.stem for case in ARCHIVE.glob("*.toml")}
    for name in re.findall(r"`([^`]+)`", text_of("paper")):
        assert name in known or (ROOT / name).exists()


def test_every_key_and_adversary_is_listed():
    for name in (*Scenario.model_fields, *ADVERSARIES):
        assert f"`{name}`" in text_of("scenarios")


@pytest.mark.parametrize("name", PUBLIC)
def test_every_public_name_is_listed(name):
    section = text_of("api").split(f"## `densegen.{name}`")[1].split("\n## ")[0]
    for public in importlib.import_module(f"densegen.{name}").__all__:
        assert re.search(rf"`{public}\b", section)
