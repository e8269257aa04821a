"""Loading a user's Python file: a generator, or a plug-in that adds claims or algorithms."""

import sys
from hashlib import sha256
from pathlib import Path
from types import ModuleType

from densegen.impl.user.guard import Guard
from densegen.spec.errors import AnswerError, InputError
from densegen.spec.resources import limit

_STEPS_PER_IMPORT = 12  # loading a file may take as long as this many steps


def load_module(path: str) -> ModuleType:
    """Run a file as a module. It is run again only if its text has changed."""
    file = Path(path).resolve()
    try:
        source = file.read_bytes()
    except OSError as error:
        raise InputError(f"{path}: cannot read the file: {error.strerror}") from None

    # The name is made from the whole path, so that two files called gen.py stay apart.
    name = f"densegen_user_{sha256(bytes(file)).hexdigest()[:12]}"
    if getattr(sys.modules.get(name), "__source__", None) == source:
        return sys.modules[name]

    module = ModuleType(name)
    module.__file__ = str(file)
    sys.modules[name] = module
    if str(file.parent) not in sys.path:  # it may import the files beside it
        sys.path.append(str(file.parent))

    def run() -> None:
        exec(compile(source, file, "exec"), vars(module))

    try:
        Guard()(run, _STEPS_PER_IMPORT * limit("step-seconds"))
    except AnswerError as error:
        raise InputError(f"{path}: loading it {error}") from None
    vars(module)["__source__"] = source
    return module
