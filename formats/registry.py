"""Every file format."""

from __future__ import annotations

from importlib import import_module

from treebridge.formats.format import Format

# Each of these modules has a FORMAT. Of two clues that fit one line, the earlier counts.
_MODULES = (
    "cgel",
    "chat",
    "conllu",
    "ptb",
    "penman",
)

FORMATS: dict[str, Format] = {
    name: import_module(f"treebridge.formats.{name}").FORMAT for name in _MODULES
}
READABLE = {name: format for name, format in FORMATS.items() if format.read}
DEPENDENCY_FORMATS = tuple(name for name, format in READABLE.items() if format.holds_relations)
# Of the formats that can be read: the title and the suffixes, by name.
FORMAT_NAMES = {name: format.title for name, format in READABLE.items()}
SUFFIXES = {name: format.suffixes for name, format in READABLE.items()}
