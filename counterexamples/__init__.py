"""The archive: one minimized game a file, each with what it must give."""

from densegen.counterexamples.loader import case_files, load_case

__all__ = ["case_files", "load_case"]
