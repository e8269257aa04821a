"""`densegen ranking` computes what the algorithm Ranking wins, on average, in one block."""

from typing import Annotated

from typer import Argument, Option

from densegen import checkers
from densegen.checkers.api.ranking import sample_won
from densegen.cli import options
from densegen.cli.output.block_mean import BlockMeanOutput
from densegen.cli.output.emit import emit


def ranking(
    m: Annotated[int, Argument(metavar="M", help="The size of the block.")],
    as_json: options.Json = False,
    samples: Annotated[int | None, Option(min=2, help="Also play this many random blocks.")] = None,
    seed: options.Seed = 0,
    limit: options.Limit = None,
) -> int:
    """What Ranking wins in a block of M, beside the offline maximum (Lemma 4.5)."""
    mean = checkers.ranking(m)
    sampled = sample_won(m, samples, seed) if samples else []
    return emit(BlockMeanOutput(mean, sampled, seed), as_json)
