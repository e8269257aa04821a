"""`densegen generate`, which answers standard input line by line."""

import re
import subprocess

import pytest
from support import EXAMPLES, densegen, started, written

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
        assert process.stderr.read() == "densegen: line 1: now answering from L1: True\n"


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
