"""Loading a user's own code: generators, and files that add claims or algorithms."""

from __future__ import annotations

import sys
from hashlib import sha256
from pathlib import Path
from types import ModuleType

from densegen.impl.user.guard import Guard
from densegen.spec.errors import AnswerError, InputError
from densegen.spec.resources import limit

_IMPORT_PATIENCE = 12  # times the limit for one step


def load_module(path: str) -> ModuleType:
    """Run a Python file that the user named on the command line, once for each content."""
    file = Path(path).resolve()
    try:
        source = file.read_bytes()
    except OSError as error:
        raise InputError(f"{path}: cannot read the file: {error.strerror}") from None
    name = f"densegen_user_{sha256(bytes(file)).hexdigest()[:12]}"
    if getattr(sys.modules.get(name), "__source__", None) == source:
        return sys.modules[name]
    module = sys.modules[name] = ModuleType(name)
    module.__file__ = str(file)
    if str(file.parent) not in sys.path:
        sys.path.append(str(file.parent))
    try:
        Guard()(
            lambda: exec(compile(source, file, "exec"), vars(module)),
            _IMPORT_PATIENCE * limit("step-seconds"),
        )
    except AnswerError as error:
        raise InputError(f"{path}: loading it {error}") from None
    vars(module)["__source__"] = source
    return module
