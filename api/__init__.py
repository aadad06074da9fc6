"""Read, convert, score and validate CGEL treebanks and CHILDES transcripts."""

from importlib import import_module
from typing import TYPE_CHECKING

from treebridge.model.version import VERSION

if TYPE_CHECKING:
    from treebridge.convert.nltk_objects import from_nltk, to_nltk
    from treebridge.formats.files import dump, dumps, load, loads
    from treebridge.metrics.agreement import AgreementResult, agreement
    from treebridge.metrics.cgel_scores import CgelResult, evaluate_cgel
    from treebridge.metrics.edit_script import apply_edits, edit_script
    from treebridge.metrics.tree_edit import align
    from treebridge.model.diagnostics import Diagnostic, InputError, TreebridgeError
    from treebridge.model.tree import Node, Tree

__version__ = VERSION
__all__ = [
    "AgreementResult",
    "CgelResult",
    "Diagnostic",
    "InputError",
    "Node",
    "Tree",
    "TreebridgeError",
    "agreement",
    "align",
    "apply_edits",
    "dump",
    "dumps",
    "edit_script",
    "evaluate_cgel",
    "from_nltk",
    "load",
    "loads",
    "to_nltk",
]

# Every command imports this package, so a name is loaded only when it is first used.
_HOMES = {
    "convert.nltk_objects": "from_nltk to_nltk",
    "formats.files": "dump dumps load loads",
    "metrics.agreement": "AgreementResult agreement",
    "metrics.cgel_scores": "CgelResult evaluate_cgel",
    "metrics.edit_script": "apply_edits edit_script",
    "metrics.tree_edit": "align",
    "model.diagnostics": "Diagnostic InputError TreebridgeError",
    "model.tree": "Node Tree",
}

if not TYPE_CHECKING:

    def __getattr__(name: str) -> object:
        for module, names in _HOMES.items():
            if name in names.split():
                return getattr(import_module(f"{__name__}.{module}"), name)
        raise AttributeError(f"module {__name__!r} has no attribute {name!r}")

    def __dir__() -> list[str]:
        return [*__all__, "__version__"]
