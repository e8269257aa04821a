"""A child process imports from where its parent does."""

import sys
from functools import partial

from densegen.impl.child import Child


def test_a_folder_on_the_path_is_made_absolute_and_any_other_entry_is_kept(tmp_path, monkeypatch):
    (tmp_path / "modules").mkdir()
    monkeypatch.setattr(sys, "path", [*sys.path, "modules", "a_name_for_an_import_hook"])
    child = Child()
    try:
        path = child.run(partial(eval, "__import__('sys').path"))
    finally:
        child.close()
    assert path[-2:] == [str(tmp_path / "modules"), "a_name_for_an_import_hook"]
