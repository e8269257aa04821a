"""The unrolling of a game: all its rounds as one circuit.

The solver chooses each announcement, and the algorithm's reply is a function of those choices.
`circuit.py` explains sets and one-hot lists, `scope.py` the scope, focus and credit, and
`blocks.py` the blocks and groups.

*As printed* means as the paper's text has it, without the repairs of `spec/paper/errata.py`.
"""

from typing import NamedTuple, Self

from densegen.checkers.engines.bounded.blocks import BlockRules, Reply
from densegen.checkers.engines.bounded.circuit import FALSE, TRUE, Bits, Circuit, Lit
from densegen.checkers.engines.bounded.families import free_family, given_family, languages_holding
from densegen.checkers.engines.bounded.query import Query
from densegen.checkers.engines.bounded.scope import ScopeRules, ScopeState, WaitCounter
from densegen.spec.catalogue import Trait


class Round(NamedTuple):
    """What a trace holds for one round."""

    announcement: Bits  # one-hot
    output: Bits  # one-hot
    state: ScopeState  # after the announcement
    block: Bits  # empty if none is reserved
    groups: list[Bits]  # the groups of that block


class Unrolling:
    """Every game within the bounds of a query. `play` builds the circuit and fills `rounds`."""

    def __init__(self, query: Query) -> None:
        self.query = query
        self.rules = query.rules
        self.circuit = Circuit()
        if query.has_free_family:
            self.family = free_family(self.circuit, query)
        else:
            self.family = given_family(query)
        self.scope_rules = ScopeRules(self.circuit, self.family.inclusions, self.rules)

        integers = self.family.integers
        self.empty_set = [FALSE] * len(integers)
        # An order lists the indices into `integers` from first to last.
        self.natural_order = range(len(integers))
        self.orders = [self.family.places_in(order) for order in self.rules.played_orders]
        self._block_rules = BlockRules(self.circuit, integers, self.orders, query.head_size)

        self.rounds: list[Round] = []
        self.is_played = [TRUE] * query.rounds  # for each round; see `allow_early_end`

    def play(self) -> Self:
        circuit = self.circuit
        state = self.scope_rules.start()
        counter = WaitCounter(circuit, self.query.rounds)
        announced = self.empty_set  # by either side
        reserved = self.empty_set
        for t in range(1, self.query.rounds + 1):
            x = circuit.one_of(f"x{t}_is", self.family.announceable, self.family.integers)
            old_state = state
            state = self.next_state(old_state, self.holders(x), self.wait_is_over(counter))
            announced = self.remember(announced, x)

            source = self._focus_language(self.answering_state(old_state, state))
            available = circuit.minus(circuit.minus(source, announced), reserved)
            reply = self._reply(t, x, announced, available)
            self.rounds.append(Round(x, reply.output, state, reply.block, reply.groups))

            earns_credit = self._earns_credit(x, reserved, reply)
            counter.end_round(self.scope_rules.focus_moved(old_state, state), earns_credit)
            announced = circuit.union(announced, reply.output)
            reserved = circuit.union(reserved, reply.block)
        return self

    def holders(self, x: Bits) -> Bits:
        """The languages that hold an announcement."""
        return languages_holding(self.circuit, self.family, x)

    def allow_early_end(self) -> None:
        """Let the solver end the game after any round. `is_played` then says where it did."""
        self.is_played = [TRUE]
        for t in range(2, self.query.rounds + 1):
            goes_on = self.circuit.variable(f"round_{t}_is_played")
            self.is_played.append(self.circuit.and_(self.is_played[-1], goes_on))

    # Each fault in `faults.py` overrides one of the next four methods.

    def wait_is_over(self, counter: WaitCounter) -> Lit:
        return counter.wait_is_over()

    def next_state(self, old: ScopeState, holders: Bits, wait_is_over: Lit) -> ScopeState:
        return self.scope_rules.step(old, holders, wait_is_over)

    def remember(self, announced: Bits, x: Bits) -> Bits:
        """What the generator takes to be announced, once the adversary has announced x."""
        return self.circuit.union(announced, x)

    def answering_state(self, old: ScopeState, new: ScopeState) -> ScopeState:
        """Of the states before and after the announcement, the one whose focus answers it."""
        return new

    def _focus_language(self, state: ScopeState) -> Bits:
        """The integers of the focus. Only KM can lack a focus, and it then uses all integers."""
        circuit = self.circuit
        has_no_focus = FALSE
        if self.scope_rules.grows_every_round:
            has_no_focus = -circuit.any(state.focus)
        language = []
        for in_each_language in zip(*self.family.languages, strict=True):
            in_focus = circuit.select(state.focus, in_each_language)
            language.append(circuit.or_(has_no_focus, in_focus))
        return language

    def _reply(self, t: int, x: Bits, announced: Bits, available: Bits) -> Reply:
        """The reply to x. `available` is the focus, less what is announced or reserved."""
        if not self.rules.has(Trait.BLOCKS):
            least = self.circuit.first(available, 1, self.natural_order)
            return Reply(least, block=self.empty_set, groups=[])
        groups = [group for earlier in self.rounds for group in earlier.groups]
        left_in_group = self._block_rules.left_in_group_of(x, groups, announced)
        if self.rules.has(Trait.CHANCE):
            return self._block_rules.randomized_reply(t, left_in_group, available)
        return self._block_rules.paired_reply(left_in_group, available)

    def _earns_credit(self, x: Bits, reserved: Bits, reply: Reply) -> Lit:
        """Whether a round counts towards the wait.

        Without blocks, every round does. With blocks, those do that reserve a block or, as
        printed, those whose announcement lies in no earlier block.
        """
        if not self.rules.has(Trait.BLOCKS):
            return TRUE
        if self.rules.printed("patience"):
            return -self.circuit.intersects(x, reserved)
        return self.circuit.any(reply.block)
