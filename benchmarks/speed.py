"""Long games, each against a simpler task in the same run."""

from functools import partial

from measure import DENSEGEN, Cost, header, nested, process, row, saved, seconds

from densegen.impl import play
from densegen.impl.algorithms.blocks.partition import Partitioner
from densegen.spec.algorithms.partition import crossing_numbers
from densegen.spec.languages.orders import NAMED_ORDERS

MILLION = 1_000_000


def compared(what: str, measured: float, against: str, baseline: float) -> None:
    row([what, f"{measured:.2f} s", against, f"{baseline:.3f} s", f"{measured / baseline:.1f}"])


def long_check_rows() -> tuple[Cost, Cost]:
    """Time `check` on long games, and return the costs of 10^6 and of 10^5 rounds."""
    with saved(nested(100, MILLION)) as file:
        check = process(DENSEGEN, "check", file)
    with saved(nested(100, MILLION // 10)) as file:
        shorter = process(DENSEGEN, "check", file)
    compared("`check`, 10^6 rounds of `patient`", check.seconds, "10^5 rounds", shorter.seconds)
    with saved(nested(1000, MILLION // 10)) as file:
        wider = process(DENSEGEN, "check", file).seconds
    compared("`check`, 10^5 rounds, 1,000 languages", wider, "100 languages", shorter.seconds)
    return check, shorter


def block_rows() -> None:
    for adversary in ("increasing", "greedy"):
        patient = nested(100, MILLION, adversary=adversary)
        blocks = patient.replace(algorithm="randomized", block_size=16)
        blocks_seconds = seconds(partial(play, blocks))
        patient_seconds = seconds(partial(play, patient))
        what = f"10^6 rounds of `randomized`, m = 16, `{adversary}`"
        compared(what, blocks_seconds, "`patient`", patient_seconds)


def partition_row() -> None:
    orders = list(NAMED_ORDERS.values())
    members = list(range(1, MILLION + 1))

    def partitioned() -> object:
        pairs = Partitioner(orders)(members, 2)
        return [crossing_numbers(pairs, order) for order in orders]

    sorting = seconds(lambda: [order.sort(members) for order in orders])
    compared("partition of 10^6, every cut", seconds(partitioned), "three sorts", sorting)


def memory_table(million_rounds: Cost, tenth_as_many: Cost) -> None:
    header("process", "peak memory")
    row(["`check`, 10^6 rounds of `patient`", f"{million_rounds.megabytes:.0f} MB"])
    row(["`check`, 10^5 rounds of `patient`", f"{tenth_as_many.megabytes:.0f} MB"])
    with saved(nested(100, 100_000, algorithm="randomized", adversary="increasing")) as file:
        for command in ("run", "check"):
            peak = process(DENSEGEN, command, file, repeats=1).megabytes
            row([f"`{command}`, 10^5 rounds of variable `randomized`", f"{peak:.0f} MB"])


def main() -> None:
    header("what", "time", "baseline", "time", "ratio")
    million_rounds, tenth_as_many = long_check_rows()
    block_rows()
    partition_row()
    memory_table(million_rounds, tenth_as_many)
