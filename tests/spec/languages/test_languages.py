"""The set algebra against Python's own evaluation, and inclusion against z3."""

from itertools import islice, takewhile

import pytest
import z3
from hypothesis import given
from hypothesis import strategies as st
from support import scenario

from densegen.spec import InputError, LimitError, language, limits
from densegen.spec.languages.numerals import brief
from densegen.spec.languages.orders import NAMED_ORDERS, Listed

WINDOW = range(1, 400)
small, moduli = st.integers(-9, 40), st.integers(1, 6)
relations = st.sampled_from(["<", "<=", ">", ">=", "==", "!="])
terms = st.recursive(
    st.just("x"),
    lambda inner: st.one_of(
        st.builds("({} + {})".format, inner, small),
        st.builds("({} - {})".format, small, inner),
        st.builds("({} * {})".format, st.integers(-3, 3), inner),
        st.builds("({} % {})".format, inner, moduli | st.just(-4)),
        st.builds("({} // {})".format, inner, st.sampled_from([2, 3, -2])),
        st.builds("({} + {})".format, inner, inner),
        st.builds("({} ** 2 % {})".format, inner, moduli),
        st.builds("abs({} - {})".format, inner, small),
    ),
    max_leaves=3,
)


def connected(atoms):
    return st.recursive(
        atoms,
        lambda inner: st.one_of(
            st.builds("(not {})".format, inner),
            st.builds("({} and {})".format, inner, inner),
            st.builds("({} or {})".format, inner, inner),
        ),
        max_leaves=4,
    )


predicates = connected(
    st.one_of(
        st.builds("{} {} {}".format, terms, relations, small.map(str) | terms),
        st.builds("{} {} {} {} {}".format, small, relations, terms, relations, small),
        st.builds("{} in {}".format, terms, st.lists(small, max_size=4)),
        st.builds("{} not in range({}, {}, {})".format, terms, small, small, moduli | st.just(-3)),
    )
)


def members(text):
    code = compile(text, "predicate", "eval")
    return [x for x in WINDOW if eval(code, {"x": x})]


def seen(elements):
    return list(takewhile(WINDOW.__contains__, elements))


@given(predicates)
def test_membership_rank_and_select_agree_with_python(text):
    one, expected = language(text), members(text)
    assert [x for x in WINDOW if x in one] == seen(one) == expected
    assert [one.select(n) for n in range(1, len(expected) + 1)] == expected
    assert [one.rank(x) for x in WINDOW] == [sum(y <= x for y in expected) for x in WINDOW]
    assert [WINDOW[i] for i in one.outside(WINDOW)] == sorted({*WINDOW} - {*expected})
    assert language(one.predicate()) == one


@given(predicates, st.integers(10**40, 10**41))
def test_membership_is_exact_far_from_any_window(text, x):
    one = language(text)
    assert (x in one) == eval(text, {"x": x}) == (one.rank(x) > one.rank(x - 1))
    if x in one:
        assert one.select(one.rank(x)) == x


@pytest.mark.slow
@given(predicates, predicates)
def test_set_operations_agree_with_python(a, b):
    assert seen(language(a) & language(b)) == members(f"({a}) and ({b})")
    assert seen(language(a) - language(b)) == members(f"({a}) and not ({b})")


@given(predicates, st.integers(0, 30), st.integers(1, 30))
def test_a_run_is_a_slice(text, skip, length):
    one = language(f"({text}) or x % 5 == 0")
    run, expected = one.run(skip, length), list(islice(one, skip, skip + length))
    assert list(run) == [run[i] for i in range(-length, 0)] == expected
    assert [x for x in WINDOW if x in run] == expected


X = z3.Int("x")
OPERATORS = {"<": "__lt__", ">=": "__ge__", "==": "__eq__", "!=": "__ne__"}
# (text, formula): the same predicate, built twice
twins = st.recursive(
    st.builds(
        lambda m, op, c: (
            f"x {f'% {m} ' if m else ''}{op} {c % m if m else c}",
            getattr(X % m if m else X, OPERATORS[op])(c % m if m else c),
        ),
        st.integers(0, 6),
        st.sampled_from(list(OPERATORS)),
        st.integers(0, 12) | st.integers(10**30, 10**30 + 3),
    ),
    lambda inner: st.one_of(
        st.builds(lambda a, b: (f"({a[0]} and {b[0]})", z3.And(a[1], b[1])), inner, inner),
        st.builds(
            lambda a, b: (f"({a[0]} or not {b[0]})", z3.Or(a[1], z3.Not(b[1]))), inner, inner
        ),
    ),
    max_leaves=4,
)


def possible(*formulas):
    solver = z3.Solver()
    solver.add(X >= 1, *formulas)
    return {"sat": True, "unsat": False}[str(solver.check())]


@given(twins, twins)
def test_inclusion_and_finiteness_agree_with_z3(a, b):
    assert (language(a[0]) <= language(b[0])) != possible(a[1], z3.Not(b[1]))
    assert language(a[0]).is_finite != possible(a[1], X > 10**31)


@given(st.integers(31, 4000), st.integers(-1, 1))
def test_a_long_integer_is_shortened_in_the_middle(power, step):
    text = str(x := 10**power + step)
    assert brief(x) == f"{text[:10]}...{text[-6:]} ({len(text):,} digits)"


def test_select_past_the_end_of_a_finite_set():
    for n in (-1, 0, 3):
        with pytest.raises(IndexError):
            language("x in [4, 9]").select(n)


@pytest.mark.slow
@given(st.text("xi 0123()[],<>=!+-*/%^.andortme", max_size=14) | st.text(max_size=8) | predicates)
def test_any_text_gives_the_right_language_or_a_refusal(text):
    try:
        with limits({"period": 5000, "integer-bits": 2000}):
            one = language(text)
    except (InputError, LimitError) as error:
        assert str(error)
    else:
        assert seen(one) == members(" ".join(text.split()))


@given(predicates, st.data())
def test_a_mistyped_predicate_is_never_misread(text, data):
    at = data.draw(st.integers(0, len(text) - 1))
    typo = text[:at] + data.draw(st.sampled_from(["", *"x1=*/^-("])) + text[at + 1 :]
    test_any_text_gives_the_right_language_or_a_refusal.hypothesis.inner_test(typo)


@pytest.mark.parametrize(
    ("typed", "clean"),
    [
        ("x ≥ 3 ∧ x ≠ 5", "x >= 3 and x != 5"),
        ("  X ≤ 4   OR x\u00a0>\t9 ", "x <= 4 or x > 9"),
        ("x ∉ [1, 2] and x − 1 > 0", "x > 2"),
        ("true", "x > 0"),
    ],
)
def test_typeset_spellings(typed, clean):
    assert language(typed) == language(clean)


@pytest.mark.parametrize(
    ("text", "advice"),
    [
        ("x >= 2^3", r"\*\*"),
        ("x = 3", "=="),
        ("x mod 2 == 0", "%"),
        ("x / 2 > 3", "//"),
        ("x > 1e6", "integers"),
        ("x * x > 9", "embed"),
        ("2 ** x > 9", "embed"),
        ("x % 2", "comparison"),
        ("x % 0 == 1", "zero"),
        ("|x| > 3", r"abs\(x\)"),
        ("abs(x, 1) > 3", "not supported"),
        (" + ".join(f"abs(x - {k})" for k in range(9)) + " > 3", "at most 8"),
        ("y > 1", "unknown name"),
        ("open('made', 'w') == 1", "not supported"),
    ],
)
def test_what_is_refused_says_what_works(text, advice, tmp_path):
    with pytest.raises(InputError, match=advice):
        language(text)
    assert not list(tmp_path.iterdir())


def test_an_endless_family_is_built_lazily():
    family = scenario(languages=["x >= 2"], family="x <= i or x >= 2**i").collection
    assert family.size is None
    assert family[5000].select(5001) == 2**5000
    with pytest.raises(IndexError):
        family[0]


def test_embedding():
    cubes = scenario(embed="n**3", languages=["n % 2 == 1"]).true_language
    assert list(islice(cubes, 3)) == [1, 27, 125]
    assert 8 not in cubes and 28 not in cubes
    assert cubes.rank((10**20 + 1) ** 3) == 10**20 // 2 + 1


@pytest.mark.parametrize("embed", ["n + 10**20", "(2*n - 1)**3 * n - n + 1", "2**n + n"])
def test_an_embedding_means_what_it_means_in_python(embed):
    images = scenario(embed=embed, languages=["True"]).true_language
    assert [images.select(n) for n in range(1, 30)] == [eval(embed, {"n": n}) for n in range(1, 30)]


@pytest.mark.parametrize("embed", ["5", "n // 2 + 1", "(n - 3)**2 + 1", "100 - n", "n % 7"])
def test_an_embedding_must_increase(embed):
    with pytest.raises(InputError, match="embed"):
        scenario(embed=embed)


@pytest.mark.parametrize(
    ("name", "start"),
    [("dyadic-reverse", [1, 3, 2, 7, 6, 5, 4]), ("bit-reverse", [1, 2, 3, 4, 6, 5, 7, 8, 12])],
)
def test_the_named_orders_start_as_defined(name, start):
    assert NAMED_ORDERS[name].view(language("True")).first(len(start)) == start


@given(predicates, st.sampled_from([*NAMED_ORDERS.values(), Listed([3, 1, 5, 2, 4])]))
def test_a_language_in_an_order(text, order):
    one = language(f"({text}) or x % 5 == 0")
    expected = sorted((x for x in range(1, 256) if x in one), key=order.position)
    view = order.view(one)
    assert view.first(len(expected)) == expected
    assert list(map(view.rank, expected)) == list(range(1, len(expected) + 1))


def test_large_octaves_are_counted_as_they_would_be_listed():
    one, order = language("x % 6 != 1 and not 40000 < x < 41000"), NAMED_ORDERS["bit-reverse"]
    expected = sorted((x for x in range(1, 1 << 16) if x in one), key=order.position)
    view = order.view(one)
    assert view.first(len(expected)) == expected
    assert all(view.rank(expected[i]) == i + 1 for i in range(0, len(expected), 997))


@given(predicates, predicates)
def test_the_shortcut_for_inclusion_agrees_with_the_difference(a, b):
    for smaller in (language(a), language(a) & language(b)):
        assert (smaller <= language(b)) == (smaller - language(b)).is_empty


@given(predicates, st.sets(st.integers(1, 30)))
def test_ranks_found_together_are_those_found_one_by_one(text, chosen):
    one, ranks = language(f"({text}) or x % 5 == 0"), sorted(chosen)
    assert list(one.ranks([one.select(rank) for rank in ranks])) == ranks


def test_a_remembered_result_does_not_get_round_a_lower_limit():
    assert (language("x % 7 == 0") & language("x % 11 == 0")).select(1) == 77
    with limits({"period": 50}), pytest.raises(LimitError, match="period"):
        language("x % 7 == 0") & language("x % 11 == 0")
