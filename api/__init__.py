"""Read, convert, score and validate CGEL treebanks and CHILDES transcripts."""

from importlib import import_module
from typing import TYPE_CHECKING

from treebridge.model.version import VERSION

if TYPE_CHECKING:
    from treebridge.convert.frames import to_frame
    from treebridge.convert.nltk_objects import from_nltk, to_nltk
    from treebridge.formats.chat.utterance import Utterance
    from treebridge.formats.files import dump, dumps, load, loads
    from treebridge.metrics.attachment.scores import AttachmentResult, evaluate_dependencies
    from treebridge.metrics.cgel.agreement import AgreementResult, agreement
    from treebridge.metrics.cgel.edit_script import apply_edits, edit_script
    from treebridge.metrics.cgel.scores import CgelResult, evaluate_cgel
    from treebridge.metrics.cgel.tree_edit import align
    from treebridge.metrics.parseval.scores import ParsevalResult, evaluate_brackets
    from treebridge.metrics.statistics import Statistics, statistics
    from treebridge.metrics.tagging.scores import TaggingResult, evaluate_tags
    from treebridge.model.dependency import DependencySentence, Token
    from treebridge.model.diagnostics import Diagnostic, InputError, TreebridgeError
    from treebridge.model.sentence import Sentence
    from treebridge.model.tree import Node, Tree
    from treebridge.morphology.hebrew_script import to_hebrew_script
    from treebridge.morphology.mor.grammar import Grammar, load_grammar
    from treebridge.morphology.tagger import Tagger, load_tagger
    from treebridge.morphology.training import train_tagger
    from treebridge.parser.bundled import load_parser
    from treebridge.parser.chart.analysis import ChartAnalysis
    from treebridge.parser.chart.parsing import ChartParser, load_chart_parser
    from treebridge.parser.chart.training import train_chart_parser
    from treebridge.parser.shift_reduce.parsing import Analysis, Parser
    from treebridge.parser.shift_reduce.training import train_parser
    from treebridge.pipeline.annotation.parsing import parse, parse_files
    from treebridge.pipeline.annotation.tagging import tag, tag_files
    from treebridge.pipeline.conversion import convert_files, convert_to
    from treebridge.pipeline.validation import find_faults
    from treebridge.report.drawing.draw import draw
    from treebridge.validate.findings import Finding

__version__ = VERSION
__all__ = [
    "AgreementResult",
    "Analysis",
    "AttachmentResult",
    "CgelResult",
    "ChartAnalysis",
    "ChartParser",
    "DependencySentence",
    "Diagnostic",
    "Finding",
    "Grammar",
    "InputError",
    "Node",
    "Parser",
    "ParsevalResult",
    "Sentence",
    "Statistics",
    "Tagger",
    "TaggingResult",
    "Token",
    "Tree",
    "TreebridgeError",
    "Utterance",
    "agreement",
    "align",
    "apply_edits",
    "convert_files",
    "convert_to",
    "draw",
    "dump",
    "dumps",
    "edit_script",
    "evaluate_brackets",
    "evaluate_cgel",
    "evaluate_dependencies",
    "evaluate_tags",
    "find_faults",
    "from_nltk",
    "load",
    "load_chart_parser",
    "load_grammar",
    "load_parser",
    "load_tagger",
    "loads",
    "parse",
    "parse_files",
    "statistics",
    "tag",
    "tag_files",
    "to_frame",
    "to_hebrew_script",
    "to_nltk",
    "train_chart_parser",
    "train_parser",
    "train_tagger",
]

# Every command imports this package, so a name is loaded only when it is first used.
_HOMES = {
    "convert.frames": "to_frame",
    "convert.nltk_objects": "from_nltk to_nltk",
    "formats.chat.utterance": "Utterance",
    "formats.files": "dump dumps load loads",
    "metrics.cgel.agreement": "AgreementResult agreement",
    "metrics.attachment.scores": "AttachmentResult evaluate_dependencies",
    "metrics.cgel.scores": "CgelResult evaluate_cgel",
    "metrics.cgel.edit_script": "apply_edits edit_script",
    "metrics.parseval.scores": "ParsevalResult evaluate_brackets",
    "metrics.statistics": "Statistics statistics",
    "metrics.tagging.scores": "TaggingResult evaluate_tags",
    "metrics.cgel.tree_edit": "align",
    "model.dependency": "DependencySentence Token",
    "model.diagnostics": "Diagnostic InputError TreebridgeError",
    "model.sentence": "Sentence",
    "model.tree": "Node Tree",
    "morphology.hebrew_script": "to_hebrew_script",
    "morphology.mor.grammar": "Grammar load_grammar",
    "morphology.tagger": "Tagger load_tagger",
    "morphology.training": "train_tagger",
    "parser.bundled": "load_parser",
    "parser.chart.analysis": "ChartAnalysis",
    "parser.chart.parsing": "ChartParser load_chart_parser",
    "parser.chart.training": "train_chart_parser",
    "parser.shift_reduce.parsing": "Analysis Parser",
    "parser.shift_reduce.training": "train_parser",
    "pipeline.conversion": "convert_files convert_to",
    "pipeline.annotation.parsing": "parse parse_files",
    "pipeline.annotation.tagging": "tag tag_files",
    "pipeline.validation": "find_faults",
    "report.drawing.draw": "draw",
    "validate.findings": "Finding",
}

if not TYPE_CHECKING:

    def __getattr__(name: str) -> object:
        for module, names in _HOMES.items():
            if name in names.split():
                return getattr(import_module(f"{__name__}.{module}"), name)
        raise AttributeError(f"module {__name__!r} has no attribute {name!r}")

    def __dir__() -> list[str]:
        return [*__all__, "__version__"]
