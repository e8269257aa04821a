"""Loading a user's generator for a function that judges claims."""

from densegen.checkers.runtime.plugins.stand_ins import Plugin, register
from densegen.impl.generator import Factory
from densegen.impl.user.generator import UserFactory, UserGenerator, factory_for
from densegen.impl.user.source import FileSource
from densegen.spec.claims.registry import has_users_claims


def factory_with_claims(generator: UserGenerator, moves_only: bool = False) -> Factory:
    """The factory for a generator. If its file also defines claims, they are registered."""
    factory = factory_for(generator, moves_only)
    if isinstance(factory, UserFactory) and isinstance(factory.source, FileSource):
        file = Plugin.loaded(factory.source.file)
        # Asking first saves most generators' processes the time to import the checkers.
        if file.ask(file.file, has_users_claims):
            register(file)
    return factory
