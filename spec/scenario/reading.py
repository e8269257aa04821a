"""Loading a scenario from a file, in whatever encoding and with whatever line ends it was saved.

The bytes are decoded here, `parsing.py` reads the text as TOML or JSON, and `Scenario` checks the
keys. If the key `announcements` names another file, that is read too.
"""

import codecs
import os
import re
from pathlib import Path
from typing import Any

from densegen.spec.errors import InputError, located
from densegen.spec.inputs import note_input
from densegen.spec.resources import enforce
from densegen.spec.scenario.announcements import announcements_in
from densegen.spec.scenario.parsing import parse
from densegen.spec.scenario.scenario import Scenario

# UTF-32 comes first, since its little-endian mark starts with that of UTF-16.
_BYTE_ORDER_MARKS = {
    codecs.BOM_UTF32_LE: "utf-32",
    codecs.BOM_UTF32_BE: "utf-32",
    codecs.BOM_UTF16_LE: "utf-16",
    codecs.BOM_UTF16_BE: "utf-16",
}
_DECODED_MARK = "\ufeff"  # a byte-order mark that decoding leaves in the text
_BYTES_AT_ONCE = 2**20
_DOS_END_OF_FILE = "\x1a"
_FOREIGN_LINE_END = re.compile(r"\r+\n|\r")  # "\r\n", "\r\r\n" or a lone "\r"


def load(path: str | os.PathLike[str], **changes: Any) -> Scenario:
    """Read a TOML or JSON scenario. No code is executed.

    `changes` replace the file's keys, and a change to None removes a key.
    """
    file = Path(path)
    with located(str(file)):
        table = parse(read_text(file), is_json=file.suffix.lower() == ".json")
        # A file may write a key in any letter case, and with spaces around it.
        as_written = {key.strip().lower(): key for key in table}
        for name, value in changes.items():
            table.pop(as_written.pop(name, name), None)
            if value is not None:
                table[name] = value
                as_written[name] = name
        key = as_written.get("announcements")
        if key is None or not isinstance(table.get(key), str):
            return Scenario(**table)
        announcements_file = file.parent / table.pop(key)
        return _with_announcements_from(announcements_file, Scenario(**table))


def _with_announcements_from(file: Path, scenario: Scenario) -> Scenario:
    with located("announcements"), located(str(file)):
        announcements = announcements_in(read_text(file), scenario, str(file))
    return scenario.replace(announcements=announcements)


def read_text(file: Path) -> str:
    """The decoded text of a file that is within the limit on its size."""
    note_input(file)
    try:
        with file.open("rb") as stream:
            data = bytearray()
            # In parts, since `read` sets aside all the memory that it is allowed to fill.
            while part := stream.read(_BYTES_AT_ONCE):
                data += part
                enforce("file-bytes", len(data))
    except OSError as error:
        raise InputError(f"cannot read the file: {error.strerror}") from None
    except ValueError as error:  # such as a zero byte in its name
        raise InputError(f"cannot read the file: {error}") from None
    return decode(bytes(data))


def encoding_of(data: bytes) -> str:
    """The encoding that the first bytes of a text show, or else UTF-8."""
    for mark, encoding in _BYTE_ORDER_MARKS.items():
        if data.startswith(mark):
            return encoding
    # In UTF-16, one of the two bytes of an ASCII character is zero.
    if data[:1] == b"\0":
        return "utf-16-be"
    if data[1:2] == b"\0":
        return "utf-16-le"
    return "utf-8"


def decode(data: bytes) -> str:
    """Text with plain line ends. A byte of an unknown code page becomes U+FFFD.

    That is harmless in a comment or a header, and refused anywhere that it could matter.
    """
    text = data.decode(encoding_of(data), errors="replace")
    text = text.lstrip(_DECODED_MARK).rstrip(_DOS_END_OF_FILE)
    return _FOREIGN_LINE_END.sub("\n", text)
