"""`densegen generate`, which answers standard input line by line."""

import io
import re
import subprocess
from pathlib import Path

import pytest
from support import EXAMPLES, densegen, started, written

from densegen.cli.main import app

VERSION = r"v(0|[1-9]\d*)(\.(0|[1-9]\d*)){2}"
SAMPLES = "".join(f"v{n % 7}.{n % 11}.{n}\n" for n in range(300))


@pytest.mark.slow
def test_generate_answers_each_line_as_it_arrives_and_ends_quietly():
    with started(
        "generate", written(target=None, adversary=None), stdin=subprocess.PIPE
    ) as process:
        for line, answer in (("5", "1"), ("\n 2 \r", "3")):
            print(line, file=process.stdin, flush=True)
            assert process.stdout.readline() == answer + "\n"
        process.stdout.close()
        print(9, file=process.stdin, flush=True)
        assert process.wait(60) == 0
        assert (
            process.stderr.read()
            == "densegen: line 1: now answering from L1: all positive integers\n"
        )


@pytest.mark.slow
@pytest.mark.parametrize("algorithm", ["km", "patient", "randomized"])
@pytest.mark.parametrize(("line", "cause"), [("four", "not a positive"), ("3", "no language")])
def test_generate_gives_the_line_of_an_error_after_the_earlier_answers(algorithm, line, cause):
    name = written(algorithm=algorithm, languages=["x % 2 == 0"])
    done = densegen("generate", name, input=f"2\n\n{line}\n4\n", status=2)
    assert len(done.stdout.split()) == 1 and "line 3: " in done.stderr and cause in done.stderr


@pytest.mark.slow
def test_generate_speaks_strings():
    assert densegen("generate", EXAMPLES / "identifiers.toml", input="a\nb\n").stdout == "b\nc\n"


@pytest.mark.slow
def test_samples_give_new_strings_of_their_format():
    done = densegen("generate", EXAMPLES / "versions.toml", input=SAMPLES)
    answers = done.stdout.split()
    assert all(re.fullmatch(VERSION, answer) for answer in answers[24:])
    assert len(set(answers)) == 300
    assert done.stderr.endswith("line 25: now answering from L1 ∩ L2 ∩ L3 ∩ L4\n")


@pytest.mark.slow
def test_another_algorithm_is_told_that_samples_need_partial():
    done = densegen("generate", EXAMPLES / "versions.toml", "--algorithm", "patient", input=SAMPLES)
    assert not any(re.fullmatch(VERSION, answer) for answer in done.stdout.split())
    assert done.stderr.count("use --algorithm partial") == 1


def piped(monkeypatch, lines, *words):
    """The exit status and the bytes written, in a locale whose encoding is cp1252."""
    output = io.BytesIO()
    monkeypatch.setattr("sys.stdin", io.TextIOWrapper(io.BufferedReader(io.BytesIO(lines))))
    monkeypatch.setattr("sys.stdout", io.TextIOWrapper(output, "cp1252", write_through=True))
    return app(list(words), standalone_mode=False), output.getvalue()


@pytest.mark.slow
def test_data_goes_in_and_out_as_utf8_under_any_locale(monkeypatch):
    name = written(alphabet="éλ", languages=[".+"])
    assert piped(monkeypatch, "é\n".encode(), "generate", name) == (0, "λ\n".encode())

    name = written(alphabet="éλ", languages=[".+"], announcements=["λ"])
    Path("echo.py").write_text("class Echo:\n def __init__(s, family, rng): s.step = lambda x: x")
    status, text = piped(monkeypatch, b"", "shrink", name, "--generator", "echo.py:Echo")
    assert status == 1 and 'alphabet = "éλ"'.encode() in text


def test_a_refused_line_gets_its_cause(monkeypatch, capsys):
    assert piped(monkeypatch, b"```\n1\n", "generate", written()) == (2, b"")
    assert re.search("line 1: .*Markdown", capsys.readouterr().err)


def test_a_line_past_the_limit_is_not_read_as_two(monkeypatch, capsys):
    words = "generate", written(), "--limit", "file-bytes=300"
    status, text = piped(monkeypatch, b"1\n" + b"7" * 400, *words)
    assert (status, text.split()) == (3, [b"2"])
    assert "line 2: past the limit of 300 bytes" in capsys.readouterr().err
