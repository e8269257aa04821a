"""Announcement files as spreadsheets save them, and strings at their edges."""

import csv
import re
import warnings
from itertools import islice
from pathlib import Path

import pytest
from hypothesis import given
from hypothesis import strategies as st
from support import as_json, densegen, scenario, written

from densegen.spec import InputError, load
from densegen.spec.errors import InputWarning
from densegen.spec.languages.strings.deferred import Deferred

ONES = {"alphabet": "01", "languages": ["1*"]}


def read(text, **keys):
    """The announcements, and what was warned of."""
    Path("xs.csv").write_text(text, "utf-8", newline="")
    with warnings.catch_warnings(record=True, action="always", category=InputWarning) as caught:
        game = load(written(**keys), adversary=None, rounds=None, announcements="xs.csv")
    return game.announcements, " ".join(str(one.message) for one in caught)


@pytest.mark.parametrize(
    "text",
    [
        "row,x\n#a,5\n#b,7\n",
        "#,x\n1,5\n2,7\n",
        'row,x\n"#a",5\n# a remark\nb,7\n',
        'row,x,why\n#a,5,"one\nor two"\n#b,7,\n',
        '# a,"b\n5\n# c",3\n7\n',
        "# made today\n#,x\n1,5\n2,7\n",
        "#,x\n5\n7\n",
        "title, x\nround;announcement\n1;5\n2;7\n",
        'x,why\n5,"a; b"\n7,c|d\n',
        "why;x\na,b\tc;5,0\nd;7,00\n",
        'x,why\n5,"unclosed\n7,"closed"\n',
        '# a,"b\n5\n7\n# c"\n',
        "x\n0.5E+1\n7.0000\n",
        "5.000e0\n70E-1\n\n\n",
    ],
)
def test_it_reads_as_five_and_seven(text):
    assert read(text) == ([5, 7], "")


@pytest.mark.parametrize(
    ("text", "warning"),
    [
        ("row,x\n#a,3\nb,5\n#c,4\nd,7\n", r'lines 2, 4: skipped as a comment.*"#1"'),
        ("x,why\n5,a\n,\n7,b\n", "line 3: an empty cell"),
        ("x\n\n5\n7\n", "line 2: an empty cell"),
        ('5\n""\n7\n', "line 2: an empty cell"),
        ('x,why\n5,"first\n6,second"\n7,\n', "line 3: read as part of the quoted cell"),
        ("x\n5\n#####\n7\n", "line 3: .*too narrow"),
        ("'3\n5\n7\n", "line 1: skipped as a header"),
        ("３\n5\n7\n".encode("cp932").decode(errors="replace"), "line 1: skipped as a header"),
        ("5,007\n", "not thousands"),
        ("5,,7\n", "line 1: an empty cell"),
    ],
)
def test_nothing_is_dropped_without_a_word(text, warning):
    xs, said = read(text)
    assert xs == [5, 7] and re.search(warning, said)


@pytest.mark.parametrize(
    ("cell", "message"),
    [
        ("1.23457E+15", "1.23457E.15.* rounded"),
        ("1.2345678901234567E+16", "rounded"),
        ("2.5", "not a whole number"),
        ("25E-1", "not a whole number"),
        ("1.000", "thousands"),
        ("", "not a positive integer"),
    ],
)
def test_what_is_no_exact_whole_number_is_refused_by_name(cell, message):
    with pytest.raises(InputError, match=f"line 2: .*{message}"):
        read(f"x,why\n{cell},a\n")


def test_among_rows_that_are_all_data_none_goes_missing():
    with pytest.raises(InputError, match="line 3"):
        read("row,x\n#1,5\n#2\n#3,7\n")


@pytest.mark.parametrize(("delimiter", "cell"), [(",", "{}"), (" ", "{}"), (";", '"{}"')])
def test_one_line_may_be_longer_than_the_csv_library_allows(delimiter, cell):
    values = [10**15 + n for n in range(8000)]
    text = delimiter.join(map(cell.format, values))
    usual = csv.field_size_limit()
    assert len(text) > usual and read(text) == (values, "")
    assert csv.field_size_limit() == usual


def test_whole_numbers_in_any_notation():
    assert read("2.0E+01\n") == ([20], "")
    assert read("1.23E+05\n") == (
        [123000],
        "1.23E+05 is read as 123000; if it was rounded, write it in plain digits",
    )
    assert scenario(target=1.0, announcements=[7.0, 2e1]).script == [7, 20]
    with pytest.raises(InputError, match=r"1\.23457e\+15 may have been rounded"):
        scenario(announcements=[1.23457e15])


@pytest.mark.filterwarnings("ignore::densegen.spec.errors.InputWarning")
@given(
    st.lists(
        st.tuples(st.integers(1, 10**20), st.text(" ,;|\t\"\n'#x5é", max_size=6)),
        min_size=1,
        max_size=6,
    ),
    st.sampled_from(csv.list_dialects()),
    st.sampled_from([{}, {"delimiter": ";"}, {"delimiter": "|"}]),
    st.sampled_from([csv.QUOTE_MINIMAL, csv.QUOTE_ALL, csv.QUOTE_NONNUMERIC]),
    st.sampled_from(["utf-8", "utf-8-sig", "utf-16", "cp1252"]),
    st.booleans(),
)
def test_what_the_standard_writer_writes_is_read_back(
    rows, dialect, options, quoting, encoding, swap
):
    # A row that begins with # is a comment unless it is quoted, so the note then goes second.
    swap = swap and not any(note.lstrip().startswith("#") for _, note in rows)
    with open("xs.csv", "w", newline="", encoding=encoding) as file:
        table = [row[:: -1 if swap else 1] for row in [("x", "note"), *rows]]
        csv.writer(file, dialect, quoting=quoting, **options).writerows(table)
    game = load(written(), adversary=None, rounds=None, announcements="xs.csv")
    assert game.script == [x for x, _ in rows]


def test_a_blank_line_is_the_empty_string_only_on_request():
    assert read("1\n\n11\n", **ONES, blank_is_empty=True) == (["1", "", "11"], "")
    xs, said = read("1\n\n11\n", **ONES)
    assert xs == ["1", "11"] and "line 2: skipped as blank" in said
    assert read("1\n\n11\n", alphabet="01", languages=["1+"]) == (["1", "11"], "")


@pytest.mark.slow
def test_the_commands_say_so_too():
    file = written(**ONES)
    skipping = densegen("generate", file, input="\n1\n")
    assert skipping.stdout == "\n" and "warning: line 1: skipped as blank" in skipping.stderr
    assert densegen("generate", file, "--blank-is-empty", input="\n1\n").stdout == "1\n11\n"
    Path("xs.txt").write_text("\n11\n")
    words = "run", file, "--announcements", "xs.txt", "--blank-is-empty"
    assert as_json(*words)["announcements"] == ["", "11"]


def test_a_class_means_its_letters_within_the_alphabet():
    game = scenario(alphabet="e\t", languages=[r"[eE]+[ \t]"], announcements=["ee\t"])
    assert [game.universe.write(x) for x in islice(game.true_language, 2)] == ["e\t", "ee\t"]
    assert game.script == [game.true_language.select(2)]


def test_a_backslash_in_double_quotes_gets_a_hint():
    Path("a.toml").write_text('alphabet = "01"\nlanguages = ["\\d+"]\n')
    with pytest.raises(InputError, match=re.escape(r"single quotes: '\d+'")):
        load("a.toml")


RULES = st.recursive(
    st.sampled_from(["a", "b", "[ab]", ".", "[^ab]", "{first i}", "()"]),
    lambda inner: (
        st.builds("{}{}".format, inner, inner)
        | st.builds("({}|{})".format, inner, inner)
        | st.builds(
            "({}){}".format, inner, st.sampled_from(["*", "?", "{i}", "{i,}", "{0}", "{1,i}"])
        )
    ),
    max_leaves=5,
)


@given(RULES, st.sampled_from([".*", "a+b"]), st.integers(1, 4))
def test_a_language_without_an_automaton_is_the_same_language(rule, first, i):
    universe = scenario(alphabet="ab", languages=[first]).universe
    member = universe.rule(rule)
    member(1)
    deferred, text = member(i), universe.instance(rule, i)
    for x in range(1, 64):
        assert (x in deferred) == bool(re.fullmatch(text, universe.write(x)))
    assert deferred.is_finite == universe.language(text).is_finite
    assert isinstance(deferred, Deferred) and not deferred.has_automaton
    assert deferred == universe.language(text) == deferred
