"""One round of scope and focus (Section 3 of the paper), as a circuit.

A language is *consistent* if it holds every announcement so far. It is *critical* if it is
consistent and lies inside every earlier critical language (as printed: every earlier consistent
one). The *scope* is the first few languages, the *chain* is the critical languages in scope, and
the *focus* is the last of the chain. An announcement outside the focus is a *switch loss*.

The scope of the Kleinberg–Mullainathan algorithm (KM) grows every round. The other algorithms wait:
their scope grows once their *credit*, the rounds spent under the present focus, reaches 2^τ. τ
starts at 1, and rises by one whenever the focus moves.

Every set here is a set of languages. `circuit.py` explains sets and unary counts, and
`families.py` explains K and K′. *As printed* means without the repairs of `spec/paper/errata.py`.
"""

from typing import NamedTuple

from densegen.checkers.engines.bounded.circuit import FALSE, TRUE, Bits, Circuit, Count, Lit, zero
from densegen.checkers.engines.bounded.families import Inclusions
from densegen.spec.catalogue import Trait
from densegen.spec.scenario.scenario import Scenario


class ScopeState(NamedTuple):
    """Where an algorithm stands between two rounds."""

    consistent: Bits
    in_scope: Bits
    chain: Bits
    focus: Bits  # a set of one language, or of none if the chain is empty


class ScopeRules:
    """The rules by which one state leads to the next, for one algorithm and family."""

    def __init__(self, circuit: Circuit, inclusions: Inclusions, rules: Scenario) -> None:
        self.circuit = circuit
        self.inclusions = inclusions
        self.size = len(inclusions.subset)  # the number of languages
        self.printed_criticality = rules.printed("criticality")
        self.grows_every_round = rules.has(Trait.HURRIES)

    def start(self) -> ScopeState:
        """The state before the first round. The scope is the first language, or for KM empty."""
        in_scope = [FALSE] * self.size
        if not self.grows_every_round:
            in_scope[0] = TRUE
        return self.state([TRUE] * self.size, in_scope)

    def critical(self, consistent: Bits) -> Bits:
        """The critical languages (Definition 3.2), in scope or not."""
        circuit = self.circuit
        critical: Bits = []
        for i, is_consistent in enumerate(consistent):
            earlier = consistent[:i] if self.printed_criticality else critical
            earlier_supersets = self.inclusions.subset[i][:i]
            inside_all_earlier = circuit.is_subset(earlier, earlier_supersets)
            critical.append(circuit.and_(is_consistent, inside_all_earlier))
        return critical

    def state(self, consistent: Bits, in_scope: Bits) -> ScopeState:
        """The state with the chain and the focus that follow from these two sets."""
        circuit = self.circuit
        chain = circuit.intersection(self.critical(consistent), in_scope)
        focus = []
        for i, on_chain in enumerate(chain):
            chain_goes_on = circuit.any(chain[i + 1 :])
            focus.append(circuit.and_(on_chain, -chain_goes_on))
        return ScopeState(consistent, in_scope, chain, focus)

    def step(self, old: ScopeState, holders: Bits, wait_is_over: Lit) -> ScopeState:
        """The state after an announcement. `holders` are the languages that hold it."""
        circuit = self.circuit
        consistent = circuit.intersection(old.consistent, holders)
        one_wider = [TRUE, *old.in_scope[:-1]]
        if self.grows_every_round:
            return self.state(consistent, one_wider)

        still_critical = circuit.intersection(old.chain, self.critical(consistent))
        switch_loss = self.is_switch_loss(old, holders)
        in_scope = [TRUE]
        for i in range(1, self.size):
            after_loss = self._in_scope_after_backtracking(i, still_critical, consistent)
            after_growth = circuit.and_(wait_is_over, one_wider[i])
            without_loss = circuit.or_(old.in_scope[i], after_growth)
            in_scope.append(circuit.if_else(switch_loss, after_loss, without_loss))
        return self.state(consistent, in_scope)

    def _in_scope_after_backtracking(self, i: int, still_critical: Bits, consistent: Bits) -> Lit:
        """Whether L_i is in scope after a switch loss.

        The scope then ends at the last language of the old chain that is still critical. If there
        is none, it ends at the first consistent language.
        """
        circuit = self.circuit
        up_to_last_survivor = circuit.any(still_critical[i:])
        no_survivor = -circuit.any(still_critical)
        up_to_first_consistent = -circuit.any(consistent[:i])
        return circuit.or_(up_to_last_survivor, circuit.and_(no_survivor, up_to_first_consistent))

    def is_switch_loss(self, old: ScopeState, holders: Bits) -> Lit:
        """Whether there is a focus, and it is not among the holders of the announcement."""
        return -self.circuit.is_subset(old.focus, holders)

    def is_settled(self, state: ScopeState) -> Lit:
        """Whether some language C on the chain has K′ ⊆ C ⊆ K."""
        circuit = self.circuit
        inclusions = self.inclusions
        settles = []
        for i, on_chain in enumerate(state.chain):
            between = circuit.and_(inclusions.inside_target[i], inclusions.contains_enumerated[i])
            settles.append(circuit.and_(on_chain, between))
        return circuit.any(settles)

    def focus_moved(self, old: ScopeState, new: ScopeState) -> Lit:
        return -self.circuit.intersects(old.focus, new.focus)


class WaitCounter:
    """τ and the credit, as they change through a game of so many rounds."""

    def __init__(self, circuit: Circuit, rounds: int) -> None:
        self.circuit = circuit
        # This is τ − 1. At its cap, 2^τ is more than the game has rounds.
        self.focus_moves: Count = zero(rounds.bit_length())
        self.credit: Count = zero(rounds)

    def wait_is_over(self) -> Lit:
        return reaches_two_to_the_tau(self.circuit, self.credit, self.focus_moves)

    def end_round(self, focus_moved: Lit, earns_credit: Lit) -> None:
        """Count a round. If the focus moved, the credit starts again, with this round."""
        circuit = self.circuit
        self.focus_moves = circuit.add(self.focus_moves, focus_moved)
        kept_credit = [TRUE, *circuit.only_if(-focus_moved, self.credit[1:])]
        self.credit = circuit.add(kept_credit, earns_credit)


def reaches_two_to_the_tau(circuit: Circuit, count: Count, focus_moves: Count) -> Lit:
    """Whether count ≥ 2^τ, where τ = `focus_moves` + 1: for some e, τ ≤ e and count ≥ 2^e."""
    cases = []
    for exponent in range(1, len(focus_moves)):
        if 2**exponent < len(count):
            tau_is_at_most_exponent = -focus_moves[exponent]
            cases.append(circuit.and_(tau_is_at_most_exponent, count[2**exponent]))
    return circuit.any(cases)
