"""The default parser beside UDPipe 1 on adult speech, each on one core. It takes 20 minutes."""

import runpy
import tempfile
from pathlib import Path

from ufal import udpipe

import treebridge

from harness import DATA, HERE, call, command, compare, peer

TEST = ("les220-journalism", "wright21a", "wright72a")
TIMES = 10


def as_conllu(paths: list[Path], target: Path) -> Path:
    read = (
        u for p in paths for u in treebridge.load(p, mor_tier="trn", gra_tier="grt", errors="keep")
    )
    trees = treebridge.convert_to(
        "conllu", (u for u in read if u.annotated), plain=True, single_root=True
    )
    treebridge.dump(trees, target)
    return target


with tempfile.TemporaryDirectory() as scratch:
    train, test, many, ours, theirs, our_parse, their_parse = (
        Path(scratch, name) for name in ("train", "test", "many", "a.model", "b.model", "a", "b")
    )
    files = sorted((DATA / "chat/adult-gold").iterdir())
    as_conllu([path for path in files if path.stem not in TEST], train)
    as_conllu([path for path in files if path.stem in TEST], test)
    many.write_bytes(test.read_bytes() * TIMES)
    compare(
        "Training",
        {
            "treebridge train": command("treebridge", "train", train, "-o", ours),
            "UDPipe": peer("udpipe_parser.py", "train", theirs, train),
        },
        rounds=1,
    )

    parser, sentences = treebridge.load_parser(ours), list(treebridge.load(test))
    model = udpipe.Model.load(str(theirs))
    their_sentences = runpy.run_path(str(HERE / "peers/udpipe_parser.py"))["read"](str(test))
    words = sum(len(sentence.tokens) for sentence in sentences)
    compare(
        f"Parsing alone, {words:,} words",
        {
            "Parser.parse": call(lambda: parser.parse(sentences)),
            "UDPipe": call(lambda: [model.parse(s, udpipe.Model.DEFAULT) for s in their_sentences]),
        },
        rounds=7,
    )
    compare(
        f"The whole command, {TIMES * words:,} words",
        {
            "treebridge parse": command(
                "treebridge", "parse", many, "--model", ours, "-o", our_parse
            ),
            "UDPipe": peer("udpipe_parser.py", "parse", theirs, many, their_parse),
        },
        rounds=1,
    )

    for name, path in (("Treebridge", our_parse), ("UDPipe", their_parse)):
        parsed = list(treebridge.load(path))[: len(sentences)]
        result = treebridge.evaluate_dependencies(test, parsed, single_words=False)
        print(f"{name}: LAS {100 * result.las:.2f}, UAS {100 * result.uas:.2f}")
