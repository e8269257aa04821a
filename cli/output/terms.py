"""This file defines the terms of a game: in full for the report, and briefly for `play`.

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
_WAITING = (
    "The scope stays as it is during a *wait* of some rounds. Once the wait is over, the scope "
    "keeps growing until the focus moves. Only then does a new wait begin, twice as long."
)
_FOR_TRAIT = {
    Trait.FOCUS: (
        "The generator looks only at the first few languages, its *scope*. Some of the consistent "
        "ones there are *critical*. The last critical one is the *focus*, from which the generator "
        "answers. If the adversary says an element outside the focus, that is a *switch loss*. The "
        "game has *settled* once the focus is sure to stay inside K. The generator cannot know "
        "when that is, and the game goes on."
    ),
    Trait.HURRIES: (
        "The generator *km* does not wait: in round t, its scope is t. For it, a consistent "
        "language is critical if it lies inside all the earlier consistent ones."
    ),
    Trait.WAITS: (
        f"{_WAITING} A *counter* shows how much of the wait has passed. The paper has two "
        "*readings*, and the heading of each game names the one that it plays. *As printed*, the "
        "generator follows the text: a consistent language is critical if it lies inside all the "
        "earlier consistent ones. *As repaired*, the paper's errors are mended: it need only lie "
        "inside all the earlier critical ones."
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

_GOAL = (
    "You say the elements of a language K, one a round. The generator knows the list below, but "
    "not which is K. It answers with an unused element, one that neither of you has said. Whoever "
    "says an element of K first wins it. Try to keep the generator's share of K under one half."
)
# These leave out the terms that `play` never uses, or explains when they come up.
_BRIEFLY_FOR_TRAIT = {
    Trait.HURRIES: "In round t, its scope is the first t languages.",
    Trait.WAITS: _WAITING,
    Trait.INTERSECTIONS: _FOR_TRAIT[Trait.INTERSECTIONS],
    Trait.BLOCKS: (
        "It *reserves* a *block* of elements of its focus, to answer from later. You may still say "
        "them. Only some rounds count toward a wait or let the scope grow."
    ),
    Trait.ORDERS: (
        "An *order* says which elements count as the first. To serve several orders, it splits "
        "each block into *pairs* or *groups*."
    ),
    Trait.FIRST: _FOR_TRAIT[Trait.FIRST],
}


def opening_of_play(scenario: Scenario, with_algorithm: bool) -> list[str]:
    """The paragraphs that a player needs before the first move, with only the rules in use."""
    paragraphs = [_GOAL, *terms_for(scenario, with_algorithm=False)]
    if not with_algorithm:
        return paragraphs
    sentences = [_focus_rule(scenario)] if scenario.has(Trait.FOCUS) else []
    sentences += [text for trait, text in _BRIEFLY_FOR_TRAIT.items() if scenario.has(trait)]
    if sentences:
        paragraphs.append(" ".join(sentences))
    return paragraphs


def _focus_rule(scenario: Scenario) -> str:
    earlier = "earlier critical ones"
    if scenario.printed("criticality"):
        earlier = "earlier ones that hold all that you have said"
    return (
        "The generator looks at the first few languages, its *scope*. One of them is *critical* if "
        f"it holds all that you have said and lies inside the {earlier}. It answers from the last "
        "critical one, its *focus*."
    )


def terms_for(scenario: Scenario, with_algorithm: bool) -> list[str]:
    """The paragraphs that follow `THE_GAME`. A user's generator may be unlike the algorithm."""
    paragraphs = [_NOISE] if scenario.noise or scenario.has(Trait.NOISE) else []
    if with_algorithm:
        paragraphs += [text for trait, text in _FOR_TRAIT.items() if scenario.has(trait)]
    return paragraphs
