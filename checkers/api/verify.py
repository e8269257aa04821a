"""`verify`: a verdict on every statement of the paper."""

from densegen.checkers.runtime.campaign import State, open_campaign
from densegen.checkers.runtime.context import PluginFiles, plugins_loaded
from densegen.checkers.verification.results import Verification
from densegen.checkers.verification.run import verify_all


def verify(
    *,
    seed: int = 0,
    games: int | None = None,
    thorough: bool = False,
    jobs: int = 1,
    scheduler: str | None = None,
    state: State = None,
    plugins: PluginFiles = (),
) -> Verification:
    """Check every claim on every algorithm that it is about, and replay the archive.

    The options are those of `densegen verify`.
    """
    with plugins_loaded(plugins), open_campaign(jobs, scheduler, state) as campaign:
        return verify_all(seed, games, thorough, campaign)
