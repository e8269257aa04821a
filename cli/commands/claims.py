"""`densegen claims` lists the claims that can be judged, those of plug-ins included."""

from densegen import checkers
from densegen.cli import options
from densegen.cli.output.claim_list import ClaimListOutput
from densegen.cli.output.emit import emit


def claims(as_json: options.Json = False, plugin: options.Plugin = None) -> int:
    """List the claims."""
    return emit(ClaimListOutput(checkers.all_claims()), as_json)
