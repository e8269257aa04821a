"""The claims that have a proof, in the order in which `prove` lists them."""

from collections.abc import Callable

from densegen.checkers.engines.induction.arguments import charging, settling
from densegen.checkers.engines.induction.arguments.argument import Argument
from densegen.checkers.engines.induction.rules import Rules

ARGUMENTS: dict[str, Callable[[Rules], Argument]] = {
    "critical-chain": settling.critical_chain,
    "settles": settling.settles,
    "validity": settling.validity,
    "settles-at-once": settling.settles_at_once,
    "settles-in-time": settling.settles_in_time,
    "charging": charging.charging,
    "prefix-balance": charging.prefix_balance,
    "incomplete-blocks": charging.incomplete_blocks,
}
