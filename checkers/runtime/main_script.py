"""Making what a user's script defines available in a worker process.

A script may define a generator or a claim and then call `search(..., jobs=2)`. A worker can use
these only if it runs the script too. As in `multiprocessing`, it does so under another name than
`__main__`, so that the part under `if __name__ == "__main__":` is not run again.
"""

import runpy
import sys
from dataclasses import dataclass
from types import ModuleType

from densegen.spec.errors import InputError

_NAME_IN_WORKERS = "__mp_main__"  # the one that `multiprocessing` uses


@dataclass(frozen=True)
class MainScript:
    """How the program was started: as `python -m module`, as `python path`, or neither."""

    module: str | None
    path: str | None
    arguments: list[str]

    @classmethod
    def of_this_process(cls) -> "MainScript":
        main = sys.modules["__main__"]
        if getattr(main, "is_loading_in_a_worker", False):
            raise InputError(
                "a worker process runs your script again, and would start workers of its own; "
                'put the call with `jobs` under `if __name__ == "__main__":`'
            )
        spec = getattr(main, "__spec__", None)
        return cls(spec.name if spec else None, getattr(main, "__file__", None), sys.argv)

    def load(self) -> None:
        """In a worker: run the script, and let it stand for `__main__`."""
        sys.argv[:] = self.arguments
        main = ModuleType(_NAME_IN_WORKERS)
        sys.modules["__main__"] = main
        vars(main)["is_loading_in_a_worker"] = True
        vars(main).update(self._run())
        vars(main)["is_loading_in_a_worker"] = False
        sys.modules[_NAME_IN_WORKERS] = main

    def _run(self) -> dict[str, object]:
        if self.module:
            # The `__main__.py` of a package often has no guard, and defines nothing of use.
            if self.module.rpartition(".")[2] == "__main__":
                return {}
            return runpy.run_module(self.module, run_name=_NAME_IN_WORKERS, alter_sys=True)
        if self.path and self.path != "<stdin>":
            return runpy.run_path(self.path, run_name=_NAME_IN_WORKERS)
        return {}
