"""Fuzzes a reader with atheris: `python tests/fuzz.py READER [libFuzzer's options]`.

A fault is any exception but Treebridge's own, a hang, or text that reading and writing lose.
"""

import io
import os
import re
import shutil
import sys
import tempfile
import warnings
import zipfile
from collections import Counter
from contextlib import suppress
from pathlib import Path

import atheris

with atheris.instrument_imports(include=["treebridge"]):
    import treebridge.formats.cgel.syntax
    import treebridge.formats.chat.transcript
    import treebridge.formats.conllu.syntax
    import treebridge.formats.ptb.syntax
    import treebridge.morphology.training
    import treebridge.parser.bundled
    import treebridge.parser.chart.training
    import treebridge.pipeline.conversion
    from treebridge.formats.io.source import Source
    from treebridge.parser.chart.stored import ChartModel

FIXTURES = Path(__file__).resolve().parent.parent / "fixtures"
SNACK = list(treebridge.load(FIXTURES / "snack.cha"))
WORDS = "the puppies can unzipped we'll y'zip teapots Rex's wug@c b@l-s 0the".split()
MOR_FILES = sorted(path.relative_to(FIXTURES / "toy") for path in FIXTURES.glob("toy/**/*.cut"))


def letters(text):
    return Counter(filter(str.isalnum, text))


def words_of(sentences):
    return [sentence.words() for sentence in sentences if sentence.annotated]


def starts_of_lines(text):
    return [match.start() for match in re.finditer(rb"(?m)^\S", text)]


def corpus_reader(name, suffixes):
    def check(data, folder):
        (path := folder / "input").write_bytes(data)
        sentences = list(treebridge.load(path, name, errors="keep"))
        written = treebridge.dumps(sentences)
        assert not letters("".join(Source(path).lines())) - letters(written), "text was lost"
        # Where broken text ends depends on the layout around it, which writing may change.
        if not any(sentence.error for sentence in sentences):
            again = treebridge.loads(written, name, errors="keep")
            assert words_of(again) == words_of(sentences), "what was written reads otherwise"

    paths = (path for suffix in suffixes for path in FIXTURES.glob(f"*.{suffix}"))
    texts = [path.read_bytes() for path in paths]
    # Short inputs run faster.
    return check, lambda _: [t[n : n + 400] for t in texts for n in starts_of_lines(t)[::5]]


def check_mor(data, folder):
    name = MOR_FILES[data[0] % len(MOR_FILES)] if data else MOR_FILES[0]
    if not (folder / "toy").exists():
        shutil.copytree(FIXTURES / "toy", folder / "toy")
    (folder / "toy" / name).write_bytes(data[1:])
    try:
        grammar = treebridge.load_grammar(folder / "toy", errors="keep")
        words = [*map(grammar.items_for, WORDS), (".",)]
        grammar.postmortem.apply([items[:1] for items in grammar.prepost.apply(words)])
    finally:
        shutil.copyfile(FIXTURES / "toy" / name, folder / "toy" / name)


def mor_seeds(_):
    return [bytes([n]) + (FIXTURES / "toy" / name).read_bytes() for n, name in enumerate(MOR_FILES)]


def check_chart(data, folder):
    (path := folder / "input").write_bytes(data)
    parser = treebridge.load_chart_parser(path, folder / "2.model", bound=1000)
    for sentence in SNACK[1:3]:
        if analysis := parser.best(sentence, fragments=True):
            assert analysis.heads.count(0) == 1, "the relations are no tree"


def model_seeds(folder):
    """A first byte says which kind of model it is, and whether a whole file or its JSON follows."""
    shutil.copyfile(FIXTURES / "released/format-1.model", folder / "0.model")
    treebridge.train_tagger(SNACK).save(folder / "1.model")
    weights = {("NP -> PRO :", 0, "stem", "it"): 1.0}
    ChartModel(weights, {"it": ["pro", "n"]}, {}).save(folder / "2.model")
    paths = [folder / f"{kind}.model" for kind in range(3)]
    contents = [zipfile.ZipFile(p).read("model.json") for p in paths] + [
        p.read_bytes() for p in paths
    ]
    return [bytes([kind]) + content for kind, content in enumerate(contents)]


def chart_seeds(folder):
    model_seeds(folder)
    english = (FIXTURES.parent / "parser/chart/english.grammar").read_bytes().splitlines()
    small = (FIXTURES / "small.grammar").read_bytes()
    return [small + b"\n".join(english[n : n + 12]) for n in range(0, len(english), 12)] + [small]


def check_model(data, folder):
    kind, content = data[0] % 6 if data else 0, data[1:]
    if kind < 3:
        buffer = io.BytesIO()
        with zipfile.ZipFile(folder / f"{kind}.model") as old, zipfile.ZipFile(buffer, "w") as new:
            for name in old.namelist():
                new.writestr(name, content if name == "model.json" else old.read(name))
        content = buffer.getvalue()
    (path := folder / "input").write_bytes(content)
    if kind % 3 == 0:
        treebridge.load_parser(path).analyses(SNACK[:2])
    elif kind % 3 == 1:
        treebridge.load_tagger(path).tag([WORDS])
    else:
        treebridge.load_chart_parser(FIXTURES / "small.grammar", path).best(SNACK[1], True)


READERS = {
    "cgel": corpus_reader("cgel", ["cgel"]),
    "chat": corpus_reader("chat", ["cha"]),
    "conllu": corpus_reader("conllu", ["conllu"]),
    "ptb": corpus_reader("ptb", ["ptb"]),
    "mor": (check_mor, mor_seeds),
    "chart": (check_chart, chart_seeds),
    "model": (check_model, model_seeds),
}


def main(reader, *options):
    check, seeds = READERS[reader]
    folder = Path(tempfile.mkdtemp(prefix="treebridge-fuzz-"))
    os.environ["XDG_CACHE_HOME"] = os.devnull
    warnings.simplefilter("ignore")
    (folder / "seeds").mkdir()
    for number, seed in enumerate(seeds(folder)):
        (folder / "seeds" / str(number)).write_bytes(seed)

    def attempt(data):
        with suppress(treebridge.TreebridgeError):
            check(data, folder)

    replays = any(Path(option).is_file() for option in options)
    limits = ["-max_total_time=600", "-timeout=20", "-rss_limit_mb=1024"]
    atheris.Setup(
        [sys.argv[0], *limits, *options, *[str(folder / "seeds")] * (not replays)], attempt
    )
    atheris.Fuzz()


if __name__ == "__main__":
    main(*sys.argv[1:])
