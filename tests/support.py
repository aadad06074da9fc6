"""Paths and generators that several test modules use."""

import os
from pathlib import Path

import pytest
from hypothesis import strategies as st

import treebridge
from treebridge import Node

ROOT = Path(__file__).resolve().parent.parent
FIXTURES = ROOT / "fixtures"
GOLD, PRED, THIRD = (FIXTURES / f"{name}.cgel" for name in ("gold", "pred", "third"))
SNACK, GARDEN = FIXTURES / "snack.cha", FIXTURES / "garden.conllu"
SHARED = Path(os.environ.get("TREEBRIDGE_REFERENCE", ROOT.parent / "shared"))
DATA = SHARED / "data"

needs_corpora = pytest.mark.skipif(
    not DATA.is_dir(), reason="the reference corpora are absent; see docs/contributing.md"
)


def study_file(name):
    return DATA / "cgel" / "iaa" / f"ewt-test_iaa50.{name}.cgel"


def node(text):
    (tree,) = treebridge.loads(text, "cgel")
    return tree.root


def utterance(main, mor=None, gra=None):
    tiers = {"*CHI": main, "%mor": mor, "%gra": gra}
    return "".join(f"{name}:\t{text}\n" for name, text in tiers.items() if text is not None)


def rows(*specs):
    """CoNLL-U from `ID FORM [HEAD DEPREL]`."""
    cells = ([*spec.split(), "_", "_"] for spec in specs)
    return "".join(f"{c[0]}\t{c[1]}\t_\t_\t_\t_\t{c[2]}\t{c[3]}\t_\t_\n" for c in cells) + "\n"


def flat_sentence(words, sent_id=None):
    header = f"# sent_id = {sent_id}\n" if sent_id else ""
    parts = " ".join(f':Flat (N :t "{word}")' for word in words.split())
    return f"{header}(N {parts})\n\n"


@st.composite
def trees(draw, most_nodes=12, words=("a", "b")):
    """Trees of any shape with few distinct labels, so that ties are common, and faulty gaps."""
    nodes = [Node(draw(st.sampled_from(["NP", "VP"])))]
    for _ in range(draw(st.integers(0, most_nodes - 1))):
        parent = draw(st.sampled_from(nodes))
        nodes.append(
            Node(draw(st.sampled_from(["NP", "VP"])), draw(st.sampled_from(["Head", "Mod"])))
        )
        parent.children.append(nodes[-1])
    for each in nodes:
        each.index = draw(st.sampled_from(["", "", "x", "y"]))
        if not each.children and draw(st.booleans()):
            each.category = "GAP"
        elif not each.children:
            each.attributes = [
                ("t", draw(st.sampled_from(words) if isinstance(words, tuple) else words))
            ]
    return nodes[0]


def transcript(*utterances, language="eng", participants="CHI Target_Child, MOT Mother"):
    """A whole file that TalkBank's checker accepts, if it accepts the utterances."""
    people = [entry.split() for entry in participants.split(",")]
    ids = "".join(
        f"@ID:\t{language.split(',')[0]}|test|{code}|{''.join(age)}||||{role}|||\n"
        for code, role, *age in people
    )
    names = ", ".join(f"{code} {role}" for code, role, *_ in people)
    head = f"@UTF8\n@Begin\n@Languages:\t{language}\n@Participants:\t{names}\n{ids}"
    return f"{head}{''.join(utterances)}@End\n"


def talkbank_faults(text):
    """What TalkBank's own checker says of a transcript; empty if it accepts it."""
    import batchalign

    try:
        batchalign.CHATFile.parse(text)
    except ValueError as error:
        return str(error)
    return ""
