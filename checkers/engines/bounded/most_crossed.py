"""How tight Theorem 2.5 is: the most groups that one cut can cross.

The low-crossing partition divides m elements into groups of s, to suit k orders. It is a binary
tree: the root holds all elements, a vertex at height h is halved by order h mod k, and the leaves
are the groups. A *cut* is a prefix of one of the orders. It *crosses* a group if it holds some of
the group's elements but not all.

The search over all orders is small for this reason. Number the elements 1..m along the leaves.
The orders that give this tree are those in which each vertex's left child precedes its right
child, in the order that halves it. So a set can be a cut of order i exactly if, at each vertex
that order i halves, it holds all of the left child or none of the right.
"""

from dataclasses import dataclass
from functools import partial
from typing import NamedTuple

from densegen.checkers.engines.bounded.circuit import Bits, Circuit, Lit, at_least
from densegen.checkers.engines.bounded.replay import DisagreementError
from densegen.checkers.finding import Finding
from densegen.checkers.runtime.budget import Budget
from densegen.checkers.runtime.solver_process import in_solver_process
from densegen.impl.algorithms.blocks.partition import Partitioner
from densegen.spec.algorithms import PAIRED_FIXED
from densegen.spec.algorithms.partition import crossing_numbers
from densegen.spec.errors import InputError
from densegen.spec.languages.orders import Listed
from densegen.spec.paper.bounds import sharp_crossing_bound
from densegen.spec.resources import enforce
from densegen.spec.scenario.scenario import Scenario
from densegen.spec.status import Status
from densegen.spec.wording import counted

_PAIR = 2


class _Maximum(NamedTuple):
    crossed: int
    orders: list[list[int]]  # k orders under which some cut crosses that many groups


def most_crossed(m: int, s: int, k: int, budget: Budget) -> Finding:
    """The maximum over all k orders and all their cuts, confirmed on the real partition."""
    if m < 1 or k < 1 or s < _PAIR or m % s != 0:
        raise InputError(
            "--block-size must be a multiple of --group-size (2 or more), with at least one order"
        )
    groups = m // s
    gates_for_tree = m * m.bit_length()
    gates_for_count = 2 * groups**2
    enforce("encoding", k * (gates_for_tree + gates_for_count))

    crossed, orders = in_solver_process(partial(_maximize, m, s, k), budget)
    # One announcement outside 1..m makes `paired` reserve these m integers as its first block.
    game = Scenario(
        **PAIRED_FIXED.scenario_keys(m),
        orders=orders,
        languages=["True"],
        target=1,
        announcements=[m + 1],
    )
    if _crossed_on_replay(m, s, orders) != crossed:
        raise DisagreementError("the crossing number", game)

    proof_bound = sharp_crossing_bound(groups, k)
    theorem_bound = 4 * groups ** (1 - 1 / k)
    if crossed > proof_bound:
        verdict = Status.VIOLATED
    elif proof_bound < groups:
        verdict = Status.HOLDS
    else:
        verdict = Status.VACUOUS  # the bound would hold even if every group were crossed
    message = (
        f"a cut crosses at most {crossed} of {counted(groups, 'group')}; "
        f"2^(d − ⌊d/k⌋) = {proof_bound} and 4(m/s)^(1 − 1/k) = {theorem_bound:.1f}"
    )
    bounds = f"any {counted(k, 'order')} of {m} elements, in groups of {s}"
    witness = game if s == _PAIR else None
    return Finding("crossing", "z3", verdict, message, bounds, witness=witness, maximum=crossed)


@dataclass(frozen=True)
class _CutOfOrder:
    """The conditions on a cut of order i, in a circuit (see `circuit.py`)."""

    circuit: Circuit
    i: int
    s: int
    k: int

    def constrain(self, in_cut: Bits, height: int) -> list[Lit]:
        """Require a vertex to be cut as order i can cut it, and say which groups are crossed.

        `in_cut` says, for each element of the vertex, whether the cut holds it.
        """
        circuit = self.circuit
        if len(in_cut) == self.s:
            is_crossed = circuit.and_(circuit.any(in_cut), -circuit.all(in_cut))
            return [is_crossed]
        groups = len(in_cut) // self.s
        middle = groups // 2 * self.s
        left = in_cut[:middle]
        right = in_cut[middle:]
        if height % self.k == self.i:
            circuit.require_any(circuit.all(left), -circuit.any(right))
        return self.constrain(right, height + 1) + self.constrain(left, height + 1)


def _maximize(m: int, s: int, k: int) -> _Maximum:
    """For each order, ask z3 for a cut that crosses more than the best so far, until none does."""
    elements = list(range(1, m + 1))
    best = _Maximum(crossed=0, orders=[elements] * k)
    for i in range(k):
        circuit = Circuit()
        in_cut = {x: circuit.variable(f"cut_has_{x}") for x in elements}
        is_crossed = _CutOfOrder(circuit, i, s, k).constrain(list(in_cut.values()), height=0)
        crossed = circuit.count(is_crossed, cap=len(is_crossed))
        while model := circuit.solve(at_least(crossed, best.crossed + 1)):
            inside = [x for x in elements if model(in_cut[x])]
            outside = [x for x in elements if not model(in_cut[x])]
            orders = [elements] * k
            orders[i] = inside + outside
            best = _Maximum(sum(model(bit) for bit in is_crossed), orders)
    return best


def _crossed_on_replay(m: int, s: int, listings: list[list[int]]) -> int:
    orders = [Listed(listing) for listing in listings]
    groups = Partitioner(orders)(range(1, m + 1), s)
    return max(max(crossing_numbers(groups, order)) for order in orders)
