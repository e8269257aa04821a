"""This file defines the terms of a game, for the report and for `play`.

A word between asterisks is the one that is being defined.
"""

from densegen.spec.catalogue import Trait
from densegen.spec.scenario.scenario import Scenario

EMPHASIS = "*"

THE_GAME = (
    "An *adversary* picks a hidden language *K* from a known list L1, L2, ... and says its "
    "elements, one a round. After each, a *generator* must say an *unused* element, one that "
    "neither side has said, and in the end only elements of K. Whoever says an element first wins "
    "it. A language is *consistent* until the adversary *falsifies* it, by saying something that "
    "it lacks."
)
_NOISE = (
    "With *noise*, the adversary may also say a few elements outside K. Even K can then be "
    "falsified."
)
_FOR_TRAIT = {
    Trait.FOCUS: (
        "The generator looks only at the first few languages, its *scope*. There, a consistent "
        "language is *critical* if it lies inside the earlier consistent ones. The last critical "
        "one is the *focus*, from which the generator answers. If the adversary says an element "
        "outside the focus, that is a *switch loss*. The game has *settled* once the focus is sure "
        "to stay inside K."
    ),
    Trait.HURRIES: "The generator *km* does not wait: in round t, its scope is t.",
    Trait.WAITS: (
        "The generator widens its scope only after a *wait*, which is over when a *counter* of "
        "rounds is full. Whenever the focus moves, a wait twice as long begins. The paper has two "
        "*readings*. *As printed*, the generator follows the text. *As repaired*, the paper's "
        "errors are mended: for example, a critical language need only lie inside the earlier "
        "critical ones."
    ),
    Trait.INTERSECTIONS: (
        "In place of the languages, the generator *partial* looks at their infinite "
        "intersections, which are called L′1, L′2, and so on."
    ),
    Trait.BLOCKS: (
        "A *block* is a set of elements that the generator sets aside before it says them. They "
        "are then *reserved*: the adversary may still say them, but no later block takes them. A "
        "block takes the first few unused and unreserved elements of the focus, and those are its "
        "*head*. A reserved announcement is answered from its own block. If that is used up, or "
        "the announcement is not reserved, the generator reserves a new block."
    ),
    Trait.ORDERS: (
        "An *order* says which elements count as the first. With several orders, a block has a "
        "head in each. The generator splits a block into *pairs* or *groups*, and answers a "
        "reserved announcement from its own pair or group."
    ),
    Trait.FIRST: (
        "A generator that *moves first* chooses its answer before it hears the announcement. It "
        "need only avoid the earlier announcements, but an answer that is not unused wins nothing."
    ),
}


def terms_for(scenario: Scenario, with_algorithm: bool) -> list[str]:
    """The paragraphs that follow `THE_GAME`. A user's generator may be unlike the algorithm."""
    paragraphs = [_NOISE] if scenario.noise or scenario.has(Trait.NOISE) else []
    if with_algorithm:
        paragraphs += [text for trait, text in _FOR_TRAIT.items() if scenario.has(trait)]
    return paragraphs
