"""`densegen claims` lists the claims that can be judged, those of plug-ins included."""

from densegen.cli import options


def claims(as_json: options.Json = False, plugin: options.Plugin = None) -> int:
    """List the claims that can be checked.

    A claim is a statement of the paper, or a step of a proof, in a form that a game can test.
    """
    from densegen import checkers
    from densegen.cli.output.claim_list import ClaimListOutput
    from densegen.cli.output.emit import emit

    return emit(ClaimListOutput(checkers.all_claims()), as_json)
