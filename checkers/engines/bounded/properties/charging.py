"""The claims behind density 1/2 (Section 3), which set announcements against earlier outputs.

`history.py` defines ranks, first-time announcements, settling and charged losses. `scope.py`
defines the focus and τ, and `circuit.py` explains literals, sets and unary counts.

*As printed* means as the paper's text has it, without the repairs of `spec/paper/errata.py`.
"""

from itertools import pairwise

from densegen.checkers.engines.bounded.abstraction import schedule_violating_charging
from densegen.checkers.engines.bounded.circuit import FALSE, TRUE, Bits, Circuit, Count, Lit, zero
from densegen.checkers.engines.bounded.properties.encoding import (
    Case,
    Property,
    encodes,
    in_every_case,
    never,
    unless_partial,
)
from densegen.checkers.engines.bounded.properties.history import History, Turn
from densegen.checkers.engines.bounded.query import Bounds, VerifyBounds
from densegen.checkers.engines.bounded.scope import WaitCounter, reaches_two_to_the_tau

# These hold the smallest game with K = L1 that violates Lemma 3.13 as printed.
_CASCADE_BOUNDS = Bounds(languages=6, rounds=11, universe=20)


@encodes("one-to-one", control="forgets-announcements")
def one_to_one(history: History) -> Property:
    """A first-time announcement in the focus exceeds the output before it, which was new."""
    circuit = history.circuit
    cases = []
    for previous, turn in pairwise(history.turns):
        was_repeat = history.output_is_repeat(previous)
        was_smaller = history.is_smaller(previous.output, turn.announcement)
        fails = circuit.or_(was_repeat, -was_smaller)

        has_focus = circuit.any(turn.before.focus)
        applies = circuit.and_(turn.is_first_time, -turn.is_switch_loss, has_focus)
        cases.append(Case(applies, fails))
    return in_every_case(circuit, cases)


@encodes(
    "charging",
    control="no-wait",
    search_bounds=_CASCADE_BOUNDS,
    verify_asks=unless_partial,
    verify_bounds=VerifyBounds(quick=_CASCADE_BOUNDS, thorough=Bounds(8, 16, 24)),
    relaxation=schedule_violating_charging,
)
def charging(history: History) -> Property:
    """Lemma 3.13: at most log2 n charged losses lie among the first n elements of K.

    It fails if, for some w, an integer of rank below 2^w has w charged losses at or below it. The
    premise is that there is a charged loss.
    """
    circuit = history.circuit
    loss_counts = losses_up_to_each_integer(history)
    too_many = []
    for losses, rank in zip(loss_counts, history.ranks(), strict=True):
        for w in range(1, len(losses)):
            too_many.append(circuit.and_(losses[w], rank.is_below(2**w)))
    all_losses = loss_counts[-1]
    return Property(violated=circuit.any(too_many), premise=all_losses[1])


def losses_up_to_each_integer(history: History) -> list[Count]:
    """For each playable integer, how many charged losses lie at or below it."""
    circuit = history.circuit
    lost_in_each_turn = [
        circuit.only_if(history.is_charged_loss(turn), turn.announcement) for turn in history.turns
    ]
    return circuit.running_counts(circuit.union(*lost_in_each_turn), cap=len(history.turns))


@encodes("charging-argument", control="no-wait", verify_asks=unless_partial)
def charging_argument(history: History) -> Property:
    """Each charged loss has a wait of its own at the language that it returns to.

    That wait has 2^τ outputs that lie in K and are smaller than the loss, for the τ of its time.
    `_Waits` says what a wait is.
    """
    circuit = history.circuit
    waits = _Waits(history)
    cases = []
    for turn in history.turns:
        wait = waits.unspent_at(turn.after.focus)
        focus_moves = waits.focus_moves_during(wait)
        is_charged = history.is_charged_loss(turn)
        smaller_outputs = _count_smaller_outputs(history, wait, turn.announcement)
        is_paid_for = reaches_two_to_the_tau(circuit, smaller_outputs, focus_moves)
        cases.append(Case(applies=is_charged, fails=-is_paid_for))
        waits.record(turn)
    return in_every_case(circuit, cases)


class _Waits:
    """The waits that losses can be charged to, after the turns that have been recorded.

    A *wait* at a language is a run of rounds with that language as the focus, which ended when the
    focus moved on to a later language. A charged loss that returns to the language *spends* its
    latest wait. Waits are sets of rounds, with a bit for each recorded turn.
    """

    def __init__(self, history: History) -> None:
        self._history = history
        self._circuit = history.circuit
        self._counter = WaitCounter(history.circuit, len(history.turns))
        self._present_run: Bits = []  # the rounds since the focus last moved
        self._unspent: list[Bits] = [[] for _ in range(history.scope_rules.size)]  # by language
        self._focus_moves: list[Count] = []  # τ − 1, by round

    def unspent_at(self, language: Bits) -> Bits:
        """The latest wait at a one-hot language. It is empty if spent, or if there was none."""
        return self._circuit.select_row(language, self._unspent)

    def focus_moves_during(self, wait: Bits) -> Count:
        """τ − 1 in the rounds of a wait, which all have the same τ."""
        return self._circuit.select_row(wait, self._focus_moves)

    def record(self, turn: Turn) -> None:
        circuit = self._circuit
        focus_moved = self._history.scope_rules.focus_moved(turn.before, turn.after)
        self._unspent = [self._unspent_after(turn, i) for i in range(len(self._unspent))]
        self._present_run = [*circuit.only_if(-focus_moved, self._present_run), TRUE]
        self._counter.end_round(focus_moved, earns_credit=TRUE)
        self._focus_moves.append(self._counter.focus_moves)

    def _unspent_after(self, turn: Turn, i: int) -> Bits:
        """The wait at L_i: the present run if that ends here, or else the old wait if unspent."""
        circuit = self._circuit
        focus_is_later = circuit.any(turn.after.focus[i + 1 :])
        moves_on = circuit.and_(turn.before.focus[i], focus_is_later)
        is_spent = circuit.and_(self._history.is_charged_loss(turn), turn.after.focus[i])
        wait = []
        for in_present_run, in_old_wait in zip(self._present_run, self._unspent[i], strict=True):
            is_kept = circuit.and_(in_old_wait, -is_spent)
            wait.append(circuit.if_else(moves_on, in_present_run, is_kept))
        return [*wait, FALSE]  # the turn itself belongs to no finished wait


def _count_smaller_outputs(history: History, wait: Bits, x: Bits) -> Count:
    """How many outputs of the rounds of a wait lie in K and are smaller than x."""
    circuit = history.circuit
    count = zero(cap=len(wait))
    for in_wait, turn in zip(wait, history.turns[: len(wait)], strict=True):
        in_target = circuit.intersects(turn.output, history.target)
        is_smaller = history.is_smaller(turn.output, x)
        count = circuit.add(count, circuit.and_(in_wait, in_target, is_smaller))
    return count


# `verify` has a proof of this claim, and bounds that would expose its control take z3 minutes.
@encodes("prefix-balance", control="no-wait", verify_asks=never)
def prefix_balance(history: History) -> Property:
    """Theorem 3.14: μn(D ∩ K) ≥ μn(A) − r − log2 n, for every n.

    A and D are the integers that the adversary and the generator said first. μn counts within the
    first n elements of K, and r counts A through the round in which the game settles.

    In integers, it fails if some gap g has n < 2^g and μn(A) ≥ r + μn(D ∩ K) + g. The premise is
    that the right side is positive, which is the same condition without D.
    """
    circuit = history.circuit
    turns = history.turns
    rounds = len(turns)
    # Later outputs could make up a deficit, so the solver also chooses where the game ends.
    history.unrolling.allow_early_end()
    in_a = _said_first_by_adversary(history)
    in_d = _said_first_by_generator(history)
    early_wins = (circuit.and_(turn.is_first_time, -turn.settled_earlier) for turn in turns)
    r = circuit.count(early_wins, cap=rounds)
    ranks = history.ranks()

    deficits = []
    positive_bounds = []
    r_plus_d = r  # r + μn(D ∩ K), for the prefix that ends at `place`
    for place, a in enumerate(circuit.running_counts(in_a, cap=rounds)):
        r_plus_d = circuit.add(r_plus_d, circuit.and_(in_d[place], history.target[place]))
        # The right side rises only where a prefix ends in A.
        if in_a[place] == FALSE:
            continue
        for gap in range(1, rounds + 1):
            is_short_prefix = circuit.and_(in_a[place], ranks[place].is_below(2**gap))
            deficits.append(circuit.and_(is_short_prefix, _leads_by(circuit, a, r_plus_d, gap)))
            positive_bounds.append(circuit.and_(is_short_prefix, _leads_by(circuit, a, r, gap)))
    return Property(violated=circuit.any(deficits), premise=circuit.any(positive_bounds))


def _said_first_by_adversary(history: History) -> Bits:
    """The set A, over the rounds that are played."""
    circuit = history.circuit
    wins = []
    for turn, is_played in zip(history.turns, history.unrolling.is_played, strict=True):
        is_win = circuit.and_(turn.is_first_time, is_played)
        wins.append(circuit.only_if(is_win, turn.announcement))
    return circuit.union(*wins)


def _said_first_by_generator(history: History) -> Bits:
    """The set D, over the rounds that are played."""
    circuit = history.circuit
    wins = []
    for turn, is_played in zip(history.turns, history.unrolling.is_played, strict=True):
        wins.append(circuit.only_if(is_played, history.won(turn)))
    return circuit.union(*wins)


def _leads_by(circuit: Circuit, larger: Count, smaller: Count, gap: int) -> Lit:
    """Whether larger ≥ smaller + gap: for some value v, larger ≥ v and smaller ≤ v − gap."""
    values = range(gap, len(larger))
    return circuit.any(circuit.and_(larger[value], -smaller[value - gap + 1]) for value in values)
