"""`densegen ranking` computes what the algorithm Ranking wins, on average, in one block."""

from typing import Annotated

from typer import Argument, Option

from densegen.cli import options


def ranking(
    m: Annotated[int, Argument(metavar="M", help="The number of elements in the block.")],
    as_json: options.Json = False,
    samples: Annotated[
        int | None, Option(min=2, help="Also play this many random blocks, and show their average.")
    ] = None,
    seed: options.Seed = 0,
    limit: options.Limit = None,
) -> int:
    """Compute what the randomized algorithm wins in one block.

    A block is a set of M elements that the generator says in a random order. This is the matching
    algorithm Ranking, and Lemma 4.5 bounds what it wins on average. The result stands beside the
    most that could be won by knowing the adversary's moves in advance.
    """
    from densegen import checkers
    from densegen.checkers.api.ranking import sample_won
    from densegen.cli.output.block_mean import BlockMeanOutput
    from densegen.cli.output.emit import emit

    mean = checkers.ranking(m)
    sampled = sample_won(m, samples, seed) if samples else []
    return emit(BlockMeanOutput(mean, sampled, seed), as_json)
