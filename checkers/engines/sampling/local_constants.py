"""A guard under which Hypothesis's draws depend on the seed alone.

Hypothesis collects the literals in every imported module that is not an installed package, its
*local constants*, and now and then draws one of them. Two workers that have imported different
modules would thus draw different games from one seed. It also caches what it collects in a folder
`.hypothesis`, which it would leave in the user's working folder.

Hypothesis has no setting for this. This file is the only one that touches its private names.
"""

import warnings
from collections.abc import Iterator
from contextlib import contextmanager
from functools import cache


@contextmanager
def without_local_constants() -> Iterator[None]:
    """Within the block, Hypothesis finds no local constants. This affects the whole process.

    If the installed version lacks one of the private names, there is a warning instead.
    """
    try:
        from hypothesis.internal.conjecture import providers
        from hypothesis.internal.constants_ast import Constants

        collect = providers._get_local_constants
        no_constants = Constants()
        # For each range that was drawn from, the constants that lie in it.
        forget_constants = providers.CONSTANTS_CACHE.cache.clear
    except (ImportError, AttributeError, TypeError) as error:
        _warn_once(str(error))
    else:
        providers._get_local_constants = lambda: no_constants
        forget_constants()
        try:
            yield
        finally:
            providers._get_local_constants = collect
            forget_constants()
        return
    yield  # outside the handler, or an error in the block would seem to be caused by this one


@cache  # or every shard would repeat it
def _warn_once(reason: str) -> None:
    from hypothesis import __version__

    warnings.warn(
        f"densegen cannot stop Hypothesis {__version__} from drawing constants out of imported "
        f"modules ({reason}). Verdicts are still sound, but one seed may draw different games in "
        "different processes",
        RuntimeWarning,
        stacklevel=1,
    )
