"""Installed outside the checkout, the package is whole."""

import os
import shutil
import site
import subprocess
import sys

import pytest
from support import ROOT

PACKAGES = ("spec", "impl", "checkers", "counterexamples", "cli", "examples")


def run(*words, **options):
    done = subprocess.run(
        list(map(str, words)), capture_output=True, text=True, check=False, **options
    )
    assert done.returncode == 0, done.stdout + done.stderr
    return done.stdout


def files_under(root):
    paths = (path for name in PACKAGES for path in (root / name).rglob("*"))
    return {p.relative_to(root) for p in paths if p.is_file() and p.suffix != ".pyc"}


@pytest.mark.slow
@pytest.mark.parametrize("source", ["wheel", "git"])
def test_an_installed_copy_works(source, tmp_path):
    copy, place = tmp_path / "source", tmp_path / "installed"
    for name in PACKAGES:
        shutil.copytree(ROOT / name, copy / name, ignore=shutil.ignore_patterns("__pycache__"))
    for name in ("pyproject.toml", "README.md"):
        shutil.copy(ROOT / name, copy)
    if source == "wheel":
        run(sys.executable, "-m", "build", "--wheel", "--outdir", "dist", copy)
        (origin,) = (tmp_path / "dist").iterdir()
    else:
        for words in ("init", "add .", "-c user.name=test -c user.email= commit -m copy"):
            run("git", *words.split(), cwd=copy)
        origin = f"git+{copy.as_uri()}"
    run(sys.executable, "-m", "pip", "install", "--no-deps", "--target", place, origin)
    assert files_under(place / "densegen") == files_under(ROOT)
    assert not any((place / name).exists() for name in PACKAGES)

    # A bare environment borrows the libraries, but not the link to the checkout.
    run(sys.executable, "-m", "venv", "--without-pip", "bare")
    env = os.environ | {"PYTHONPATH": os.pathsep.join([str(place), *site.getsitepackages()])}
    python = tmp_path / "bare" / "bin" / "python"
    assert str(place) in run(python, "-c", "import densegen.spec as s; print(s.__file__)", env=env)
    # These need the files that are not Python: the archive, the examples and the page's template.
    for command, said in [
        ("replay cascade-ten-losses", "as expected"),
        ("examples examples", "Wrote"),
    ]:
        assert said in run(python, "-m", "densegen.cli", *command.split(), env=env)
    run(python, "-m", "densegen.cli", "report", "examples/km.toml", "--out", "page.html", env=env)
    assert "<title>" in (tmp_path / "page.html").read_text("utf-8")
