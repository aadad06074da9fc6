"""Makes each kind of file that users keep, and reads such files with the installed Treebridge."""

import json
import sys
from unittest import mock

from promises.surface import GARDEN, INPUTS, RAW, SNACK, TOY, run

import treebridge

SMALL_GRAMMAR, ATTACHMENTS = "fixtures/small.grammar", f"{INPUTS}/attachments.cha"
CORRECTED = ("--mor-tier", "trn", "--gra-tier", "grt")
# Each CoNLL-U file, with the transcript and the options that it is made from.
TRANSCRIPTS = {
    "default-tiers.conllu": (SNACK,),
    "other-tiers.conllu": (SNACK, *CORRECTED),
    "single-root.conllu": (SNACK, "--single-root"),
    "ud-style.conllu": (f"{INPUTS}/ud-style.cha",),
}
# Transcripts that version 0.1.0 misread, or took for broken.
MISREAD = {f"{name}.conllu": f"{INPUTS}/{name}.cha" for name in ("misread", "misread-ud")}


def _succeed(*words):
    status, out = run(*words)
    assert status == 0, words
    return out


def make(folder):
    """Write the models and the CoNLL-U files."""
    # A model states its own sizes. With those that the command offers, the file is 270 kB.
    sizes = sys.modules[treebridge.train_parser.__module__].SIZES
    tiny = sizes["small"]._make(min(size, 8) for size in sizes["small"])
    with mock.patch.dict(sizes, small=tiny):
        _succeed("train", SNACK, *CORRECTED, "--epochs", 200, "-o", folder / "default.model")
    for name, options in {
        "reference": (SNACK, *CORRECTED, "--preset", "reference"),
        "tagger": (SNACK, ATTACHMENTS, "--task", "tag"),
        "grammar-tagger": (SNACK, ATTACHMENTS, "--task", "tag", "--grammar", TOY),
        "chart": (ATTACHMENTS, "--engine", "chart", "--grammar", SMALL_GRAMMAR),
    }.items():
        _succeed("train", *options, "-o", folder / f"{name}.model")
    for name, options in TRANSCRIPTS.items():
        _succeed("convert", "chat2conllu", *options, "-o", folder / name)
    for name, transcript in MISREAD.items():
        run("convert", "chat2conllu", transcript, "-o", folder / name)


def _read_parser(path):
    parser = treebridge.load_parser(path)
    sentences = [s for source in (SNACK, GARDEN) for s in treebridge.load(source) if s.annotated]
    found = [analysis for best in parser.analyses(sentences, 2) for analysis in best]
    return {
        "arcs": [[analysis.heads, analysis.relations] for analysis in found],
        "confidences": [analysis.confidence for analysis in found],
        "labels": parser.description.labels,
        "training": parser.description.training,
    }


def _read_tagger(path, grammar=None):
    tagger = treebridge.load_tagger(path, grammar and treebridge.load_grammar(grammar))
    sentences = [u.words() for source in (SNACK, RAW) for u in treebridge.load(source)]
    return {"tags": tagger.tag(sentences)}


def _read_chart_parser(path):
    parser = treebridge.load_chart_parser(SMALL_GRAMMAR, path)
    best = map(parser.best, treebridge.load(ATTACHMENTS))
    return {"arcs": [[analysis.heads, analysis.relations] for analysis in best]}


def _read_transcript(path):
    """An edited relation goes to the tier, and in the style, that `chat_reading` names."""
    sentences = list(treebridge.load(path))
    sentences[0].tokens[0].relation = "EDITED"
    return {
        "transcript": _succeed("convert", "conllu2chat", path),
        "edited": treebridge.dumps(treebridge.convert_to("chat", sentences)),
    }


def _read_adjudication(path):
    trees = list(treebridge.load(path))
    return {"metadata": [dict(tree.metadata) for tree in trees], "text": treebridge.dumps(trees)}


def read_config(path):
    """The status and the findings for each file. The wording of a finding may change."""
    results = {}
    for name in ("own-labels.cgel", "own-labels.cha"):
        status, out = run("validate", f"{INPUTS}/{name}", "--config", path, "--format", "json")
        findings = json.loads(out)
        results[name] = [status, [[f["line"], f["rule"], f["severity"]] for f in findings]]
    return results


READERS = {
    "default.model": _read_parser,
    "reference.model": _read_parser,
    "tagger.model": _read_tagger,
    "grammar-tagger.model": lambda path: _read_tagger(path, TOY),
    "chart.model": _read_chart_parser,
    **dict.fromkeys(TRANSCRIPTS, _read_transcript),
    "adjudication.cgel": _read_adjudication,
    "treebridge.toml": read_config,
}


def read(path):
    """What the installed Treebridge gets from one of the files, as JSON would hold it."""
    return json.loads(json.dumps(READERS[path.name](path)))
