"""The format in which a file is validated."""

from __future__ import annotations

from treebridge.formats.corpus import Document


def as_named(document: Document) -> Document:
    """Reads a file named .cgel as .cgel, since as PTB a tree with no functions would pass."""
    if document.name.lower().endswith(".cgel") and not document.options.format:
        return Document(document.source, document.options._replace(format="cgel"))
    return document
