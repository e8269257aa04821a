"""Regular languages against Python's `re`, by enumeration."""

import re
from itertools import product

import pytest
from hypothesis import given
from hypothesis import strategies as st
from support import EXAMPLES, scenario

from densegen.checkers import check
from densegen.impl import densities, play
from densegen.spec import InputError, LimitError, limits, load
from densegen.spec.languages.strings.universe import Strings

STRINGS = Strings("ba0", None)
WORDS = ["".join(letters) for n in range(6) for letters in product("0ab", repeat=n)]
expressions = st.recursive(
    st.sampled_from(["a", "b", "0", ".", "[ab]", "[^a]", r"\d", "[0-a]", ""]),
    lambda inner: st.one_of(
        st.builds("{}{}".format, inner, inner),
        st.builds("({}|{})".format, inner, inner),
        st.builds("(?:{}){}".format, inner, st.sampled_from(["*", "+", "?", "{2}", "{1,3}", "*?"])),
    ),
    max_leaves=5,
)


def test_strings_are_ordered_by_length_then_alphabet():
    assert [STRINGS.write(x) for x in range(1, len(WORDS) + 1)] == WORDS
    assert list(map(STRINGS.read, WORDS)) == list(range(1, len(WORDS) + 1))


@given(expressions)
def test_rank_and_select_agree_with_re(text):
    one, matches = STRINGS.language(text), [bool(re.fullmatch(text, word)) for word in WORDS]
    places = range(1, len(WORDS) + 1)
    assert [x in one for x in places] == matches
    assert [one.rank(x) for x in places] == [sum(matches[:x]) for x in places]
    expected = [word for word, match in zip(WORDS, matches, strict=True) if match]
    assert [STRINGS.write(one.select(n + 1)) for n in range(len(expected))] == expected


@given(expressions, expressions)
def test_intersection_and_inclusion_agree_with_re(a, b):
    first, second = STRINGS.language(a), STRINGS.language(b)
    both = first & second
    for x, word in enumerate(WORDS, start=1):
        assert (x in both) == bool(re.fullmatch(a, word) and re.fullmatch(b, word))
    if first <= second:
        assert all(re.fullmatch(b, word) for word in WORDS if re.fullmatch(a, word))
    else:
        stray = STRINGS.write((first - second).select(1))
        assert re.fullmatch(a, stray) and not re.fullmatch(b, stray)


@pytest.mark.parametrize(
    ("text", "name"),
    [
        (r"(a*)\1", "backreference"),
        ("(?=a)a*", "lookahead"),
        ("(?i)a*", "flag"),
        (r"a*\bb", "anchor"),
        ("z*", "alphabet"),
        ("a|b", "finite"),
    ],
)
def test_an_unsupported_construct_is_refused_by_name(text, name):
    with pytest.raises(InputError, match=name):
        scenario(alphabet="ab", languages=[text])


def test_a_large_automaton_is_refused():
    with pytest.raises(LimitError, match="--limit states"):
        scenario(alphabet="ab", languages=["[ab]*a[ab]{30}"])


@pytest.mark.parametrize("name", ["km", "patient", "partial", "randomized", "paired", "grouped"])
def test_every_algorithm_plays_strings(name):
    game = scenario(algorithm=name, alphabet="ab", languages=["[ab]*", "a[ab]*"], target=2)
    checked = check(game)
    assert not checked.violations
    assert checked.verdicts["validity"].status == checked.verdicts["refines-spec"].status == "holds"


def test_km_collapses_on_identifiers_and_the_patient_scope_does_not():
    patient = load(EXAMPLES / "identifiers.toml", rounds=5)
    km = patient.replace(algorithm="km")
    assert list(map(km.universe.write, play(km).outputs)) == ["b", "a00", "a000", "a0000", "a00000"]
    assert densities(km, 40)[0].value < 0.1 < 0.5 < densities(patient, 40)[0].value


def test_a_deeply_nested_expression_is_refused():
    with pytest.raises(LimitError, match="--limit nesting"):
        scenario(alphabet="ab", languages=["(" * 200 + "a*" + ")" * 200])


@given(expressions, expressions)
def test_the_size_is_that_of_the_minimal_automaton(a, b):
    """automata-lib counts for itself. An intersection has states that accept nothing."""
    for one in (STRINGS.language(a), STRINGS.language(a) & STRINGS.language(b)):
        dfa = one.automaton.dfa
        assert one.size == (dfa.cardinality() if dfa.isfinite() else None)


@pytest.mark.parametrize("i", [1, 2, 5, 6, 17])
def test_first_i_is_the_first_strings_even_of_special_letters(i):
    universe = Strings("^]\\a-", first=".*")
    assert list(universe.language(universe.instance("{first i}", i))) == list(range(1, i + 1))


def test_inclusion_is_refused_only_if_the_minimal_automata_have_too_large_a_product():
    # Both are all strings of a, but as they are built they count to 7 and to 11.
    sevens, elevens = (STRINGS.language(f"(?:a{{{n}}})*a{{0,{n - 1}}}") for n in (7, 11))
    with limits({"states": 30}):
        assert sevens <= elevens
        with pytest.raises(LimitError, match="states"):
            _ = STRINGS.language("(?:a{7})*") <= STRINGS.language("(?:a{11})*")
