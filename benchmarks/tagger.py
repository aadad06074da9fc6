"""The MOR grammars and the tagger: `tagger.py [coverage] [accuracy] [speed]`."""

import os
import shutil
import subprocess
import sys
import tempfile
from collections import Counter
from itertools import islice
from pathlib import Path

import treebridge
from treebridge import Tagger
from treebridge.formats.chat.words import WORD
from treebridge.formats.corpus import Document, ReadOptions
from treebridge.morphology.items import parts_of, punctuation_item, without_gloss, written

from english_tagger import agrees, build, examples_of
from harness import DATA, Cost, command, compare

TEST = ("les220-journalism", "wright21a", "wright72a")
EVE_TEST = ("eve14", "eve15")
ENGLISH, ADULT = DATA / "mor/eng", DATA / "chat/adult-gold"


def cause_of_miss(item: str, ours: tuple[str, ...]) -> str:
    wanted, found = parts_of(item), list(map(parts_of, ours))
    if not ours:
        return "no analysis"
    if without_gloss(item) in map(without_gloss, ours):
        return "only the gloss differs"
    if any((p.stem[0] == "+" or wanted.stem[0] == "+") and p.stem != wanted.stem for p in found):
        return "a compound is divided otherwise"
    if any(p[:3] == wanted[:3] for p in found):
        return "an affix is written otherwise"
    if any(p.stem == wanted.stem for p in found):
        return "the stem has another category"
    return "another stem"


def coverage() -> None:
    for language, corpus, tier in (
        ("eng", "adult-gold", "trn"),
        ("spa", "spanish", "trn"),
        ("spa", "spanish-verbs", "mor"),
    ):
        grammar = treebridge.load_grammar(DATA / "mor" / language, errors="keep")
        paths = sorted((DATA / "chat" / corpus).glob("*.cha"))
        read = (u for p in paths for u in Document(p, ReadOptions(mor_tier=tier, relations=False)))
        pairs = Counter((written(w), item) for u in read for w, item in u.items() if w.kind == WORD)
        misses, examples = Counter(), {}
        for (word, item), times in pairs.most_common():
            ours = grammar.analyses(word)
            if set(ours).isdisjoint(item.split("^")):
                misses[cause := cause_of_miss(item, ours)] += times
                examples.setdefault(cause, item)
        found = pairs.total() - misses.total()
        print(f"{corpus}: {found:,} of {pairs.total():,} words, {found / pairs.total():.2%}")
        for cause, times in misses.most_common():
            print(f"  {times:5}  {cause}, as in {examples[cause]}")


def run(*words: object) -> None:
    done = subprocess.run(["treebridge", *map(str, words)], capture_output=True, text=True)
    if done.returncode > 1:
        sys.exit(done.stderr)


def stripped(path: Path, tiers: tuple[str, ...], utterances: int | None = None) -> str:
    read = islice(Document(path, ReadOptions(relations=False)), utterances)
    return "".join(f"{r.text}\n" for u in read for r in u.records if not r.name.startswith(tiers))


def accuracy(folder: Path) -> None:
    adults, bundled = build([*TEST, *EVE_TEST])
    models = {
        "adults": adults.model,
        "as the grammar spells": adults.model._replace(respellings={}),
        "bundled": bundled,
    }
    for name, model in models.items():
        model.save(folder / name)
    for side in ("gold", "raw"):
        (folder / side).mkdir()
        for name in TEST:
            text = stripped(ADULT / f"{name}.cha", ("%",) if side == "raw" else ())
            (folder / side / f"{name}.cha").write_text(text, "utf-8")
    rest = [path for path in sorted(ADULT.glob("*.cha")) if path.stem not in TEST]
    run("train", *rest, "--mor-tier=trn", "--gra-tier=grt", "-o", folder / "parser")
    for name, grammar in ((n, g) for n in models for g in ([f"--grammar={ENGLISH}"], [])):
        if not grammar and name == "as the grammar spells":
            continue
        run("tag", folder / "raw", "--model", folder / name, *grammar, "-o", folder / "tagged")
        run("parse", folder / "tagged", "--model", folder / "parser", "-o", folder / "parsed")
        tags = treebridge.evaluate_tags(folder / "gold", folder / "tagged", gold_tier="trn")
        arcs = treebridge.evaluate_dependencies(
            folder / "gold", folder / "parsed", gold_tiers=("trn", "grt"), single_words=False
        )
        print(
            f"{name}, {'with' if grammar else 'no'} grammar: {tags.words:,} words, analysis "
            f"{tags.analysis:.2%}, part of speech {tags.part_of_speech:.2%}, LAS {arcs.las:.2%}"
        )
    eve = examples_of("eve-gold", keep=EVE_TEST)
    for name in ("adults", "bundled"):
        tagged = Tagger(models[name]).tag([[word for word, _ in example] for example in eve])
        pairs = (
            pair for e, own in zip(eve, tagged, strict=True) for pair in zip(e, own, strict=True)
        )
        fits = [agrees(old, new) for (word, old), new in pairs if not punctuation_item(word)]
        print(f"{name}, no grammar, Eve 14-15: {sum(fits) / len(fits):.2%} of {len(fits):,} agree")


def speed(folder: Path) -> None:
    os.environ["XDG_CACHE_HOME"] = str(folder)
    paths = [ADULT / "wright10a.cha", ADULT / "wright01a.cha"]
    for name, tiers in (("raw", ("%",)), ("tagged", ("%gr", "%trn"))):
        first = stripped(paths[0], (*tiers, "@End"), 1000)
        rest = stripped(paths[1], (*tiers, "@"), 1000 - first.count("\n*"))
        (folder / f"{name}.cha").write_text(first + rest, "utf-8")
    tag = ("treebridge", "tag", folder / "raw.cha")
    print(f"first run, which compiles the grammar: {command(*tag, '--grammar', ENGLISH)()}")
    # The cache also remembers words, so each timed run starts from other transcripts' words alone.
    shutil.rmtree(folder / "treebridge")
    others = [path for path in sorted(ADULT.glob("*.cha")) if path not in paths]
    run("tag", *others, "--grammar", ENGLISH, "--all", "--jobs=1")
    shutil.copytree(folder / "treebridge", folder / "warmed")

    def with_grammar() -> Cost:
        shutil.copytree(folder / "warmed", folder / "treebridge", dirs_exist_ok=True)
        return command(*tag, "--grammar", ENGLISH)()

    compare(
        "1,000 utterances, whole commands",
        {
            "parse, %mor given": command("treebridge", "parse", folder / "tagged.cha"),
            "tag with the English grammar": with_grammar,
            "tag with no grammar": command(*tag),
        },
    )


with tempfile.TemporaryDirectory() as scratch:
    for part in sys.argv[1:] or ["coverage", "accuracy", "speed"]:
        if part == "coverage":
            coverage()
        else:
            {"accuracy": accuracy, "speed": speed}[part](Path(scratch))
