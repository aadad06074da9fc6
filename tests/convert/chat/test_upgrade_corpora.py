"""Whole corpora brought up to today's CHAT, before TalkBank's checker, pylangacq and udvalidate."""

import re
import subprocess
import sys
from pathlib import Path

import pylangacq
import pytest

import treebridge

from support import DATA, needs_corpora, talkbank_faults, transcript

pytestmark = needs_corpora
CORRECTED = ["--mor-tier", "trn", "--gra-tier", "grt"]


def refused_main_tiers(mains):
    """One fault that stops the checker's parser hides the others, so it is asked until content."""
    refused, rest = set(), sorted(set(mains))
    while faults := talkbank_faults(text := transcript(*(f"*CHI:\t{main}\n" for main in rest))):
        data, head = text.encode(), transcript().count("\n") - 1
        starts = map(int, re.findall(r"\(bytes (\d+)\.\.", faults))
        found = {rest[data.count(b"\n", 0, start) - head] for start in starts}
        refused |= found
        rest = [main for main in rest if main not in found]
    return refused


def refused_by_pylangacq(mains):
    """Halves the list until each main tier that it refuses stands alone."""
    try:
        pylangacq.CHAT.from_strs([transcript(*(f"*CHI:\t{main}\n" for main in mains))], strict=True)
    except ValueError:
        if len(mains) == 1:
            return set(mains)
        half = len(mains) // 2
        return refused_by_pylangacq(mains[:half]) | refused_by_pylangacq(mains[half:])
    return set()


def faulty_tiers(text):
    """The names of the lines on which the checker's faults start."""
    data = text.encode()
    starts = map(int, re.findall(r"\(bytes (\d+)\.\.", talkbank_faults(text)))
    return {data[data.rfind(b"\n", 0, start) + 1 :][:4].decode() for start in starts}


def with_acceptable_main_tiers(utterances):
    """Each utterance's %mor and %gra. Where the main tier is refused, its bare words stand in."""
    mains = [re.sub("\x15.*?\x15", "", u.tier(u.main.name)).strip() for u in utterances]
    refused = refused_main_tiers(mains) | refused_by_pylangacq(mains)
    for main, sentence in zip(mains, utterances, strict=True):
        if main in refused:
            *words, terminator = sentence.words()
            main = " ".join([*(w if w in ",‡„" else "word" for w in words), terminator])
        tiers = "".join(f"{tier.text}\n" for tier in (sentence.mor, sentence.gra) if tier)
        yield f"*CHI:\t{main}\n{tiers}"


@pytest.mark.parametrize(
    ("corpus", "flags", "least_trees"),
    [
        ("eve-gold", CORRECTED, 17_800),
        ("eve-2019", [], 18_500),
        ("adam-2018", [], 36_000),
        ("adam-2025", [], 37_384),
    ],
)
def test_talkbank_finds_no_fault_in_the_new_tiers(cli, tmp_path, corpus, flags, least_trees):
    source = DATA / "chat" / corpus
    assert cli("convert", "chat2chat", source, "--scheme=ud", *flags, "-o", tmp_path).status < 2
    trees = 0
    for path in sorted(tmp_path.iterdir()):
        new = list(treebridge.load(path, errors="keep"))
        old = treebridge.load(source / path.name, errors="keep")
        assert [u.main.text for u in new] == [u.main.text for u in old]
        trees += sum(u.annotated for u in new)
        analysed = [u for u in new if u.tier("%mor") is not None]
        text = transcript(*with_acceptable_main_tiers(analysed))
        assert talkbank_faults(text) == "", path.name
        read = pylangacq.CHAT.from_strs([text], strict=True)
        assert len(read.utterances()) >= len(analysed)
        faulty = faulty_tiers(path.read_text("utf-8"))
        assert not faulty & {"%mor", "%gra", "@Opt", "@ID:"}, path.name
    assert trees >= least_trees


@pytest.mark.parametrize(
    ("corpus", "flags"), [("enni-2026", []), ("eve-gold", ["--scheme=ud", *CORRECTED])]
)
def test_udvalidate_passes_the_trees_and_their_features(cli, tmp_path, corpus, flags):
    path = tmp_path / "corpus.conllu"
    cli("convert", "chat2conllu", DATA / "chat" / corpus, "--plain", *flags, "-o", path)
    words = sum(not t.is_punctuation for s in treebridge.load(path) for t in s.tokens)
    validator = Path(sys.executable).with_name("udvalidate")
    arguments = [validator, "--lang", "en", "--level", "4", "--max-err", "0", path]
    report = subprocess.run(arguments, capture_output=True, text=True).stderr
    errors = re.findall(r"\[Line (\d+).*?\]: \[L(\d) (?!WARNING)\S+ ([\w-]+)\]", report)
    assert words > 60_000 and ("PASSED" in report or errors)
    assert [error for error in errors if int(error[1]) <= 2] == []
    assert len({line for line, _, name in errors if "feature" in name}) < 0.005 * words
