"""`densegen generate` is a filter: it reads announcements and writes the generator's answers.

It has no final result, so it is the one command that does not end in `emit`.
"""

from densegen.cli import options


def generate(
    file: options.File,
    algorithm: options.Algorithm = None,
    reading: options.Reading = None,
    seed: options.GameSeed = None,
    generator: options.Generator = None,
    blank_is_empty: options.BlankIsEmpty = False,
    plugin: options.Plugin = None,
    limit: options.Limit = None,
) -> int:
    """Answer each line of standard input with a new element.

    Each line is an announcement: an example of the unknown language. The scenario gives the
    languages that it could be.
    """
    from densegen import impl
    from densegen.cli.output.answers import FocusCommentary, print_answer
    from densegen.cli.output.terminal import discard_further_output, write_utf8
    from densegen.cli.scenarios import load_scenario
    from densegen.cli.standard_input import announcement_lines
    from densegen.spec.errors import located
    from densegen.spec.scenario.causes import cause_in, explained
    from densegen.spec.status import OK

    scenario = load_scenario(
        file, algorithm=algorithm, reading=reading, seed=seed, blank_is_empty=blank_is_empty
    )
    with located(str(file)):
        player = impl.player(scenario, generator=generator)
    commentary = FocusCommentary(scenario)
    write_utf8()
    try:
        for number, line in announcement_lines(scenario):
            with located(f"line {number}"), explained(cause_in(line)):
                print_answer(player.step(line))
                commentary.after_line(number, line, player.focus)
    except BrokenPipeError:  # the reader has had enough, as in `densegen generate | head`
        discard_further_output()
    return OK
