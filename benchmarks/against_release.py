"""Runs the same command lines with a release and with this code, and compares what they write.

    ./run python benchmarks/against_release.py RELEASED_BIN_FOLDER [PATTERN] [--time]

Standard output, standard error, the exit status and every file written must be the same bytes.
Of an HTML page, only the embedded data and drawings are compared, since its markup may change.
"""

import argparse
import json
import os
import re
import shutil
import subprocess
import sys
import tempfile
from collections.abc import Iterator
from concurrent.futures import ThreadPoolExecutor
from itertools import zip_longest
from pathlib import Path
from statistics import median

from harness import DATA, HERE, Cost, command

SLOWEST_ALLOWED = 1.1
CANNOT_RUN = 2
CORRECTED = "--mor-tier trn --gra-tier grt"
FIRST, SECOND, AGREED = (
    f"data/cgel/iaa/ewt-test_iaa50.{name}.cgel"
    for name in ("nschneid.validator", "brettrey.novalidator", "adjudicated")
)
EWT, EVE, LILY = "data/cgel/ewt.cgel", "data/chat/eve-gold/eve01.cha", "data/ud-childes/lily.conllu"
UD_EVE, ADULT = "data/chat/eve-2025/010600a.cha", "data/chat/adult-gold/wright08a.cha"
EVALB = "data/ptb/evalb/sample.gld data/ptb/evalb/sample.tst"
MODELS = "fixtures/released/0.1.0"
REPORT_FORMATS = ("text", "json", "csv", "markdown", "latex")

# Each line runs in a new folder that has links to data/, fixtures/ and parts/ (see `write_parts`).
# On these tiny inputs, start-up is nearly all of the time.
TINY = [
    "treebridge --version",
    "cgel-eval fixtures/gold.cgel fixtures/pred.cgel",
    "cgel-eval fixtures/gold.cgel fixtures/pred.cgel --html page.html",
    "cgel-eval fixtures/gold.cgel fixtures/pred.cgel fixtures/third.cgel",
    "treebridge eval fixtures/gold.ptb fixtures/pred.ptb",
    f"treebridge eval fixtures/snack.cha {CORRECTED}",
    "treebridge eval fixtures/snack.cha fixtures/snack.cha --tags",
    "convert chat2conllu fixtures/snack.cha",
    "convert conllu2chat fixtures/garden.conllu",
    "convert conllu2cgel fixtures/garden.conllu",
    "convert cgel2ptb fixtures/gold.cgel",
    "cgel-validate fixtures/faulty.cgel",
    "treebridge validate fixtures/snack.cha",
    "treebridge fmt --check fixtures/gold.cgel",
    "treebridge show fixtures/gold.cgel",
    "treebridge show fixtures/snack.cha --review -o page.html",
    "treebridge stats fixtures/gold.cgel",
    "treebridge tag fixtures/raw.cha",
    "treebridge tag fixtures/raw.cha --grammar fixtures/toy --all",
    "treebridge parse fixtures/raw.cha",
    "treebridge parse fixtures/garden.conllu",
    "treebridge parse fixtures/snack.cha --engine chart",
    "treebridge train fixtures/snack.cha --preset reference -o my.model",
    "treebridge crossval fixtures/snack.cha --folds 2 --preset reference -j 1",
]
EVAL = [
    *(
        f"treebridge eval {sides} --format {name}"
        for sides in (
            f"{FIRST} {SECOND} --by category,function,length --per-tree --confusions",
            f"{FIRST} {SECOND} {AGREED}",
            f"{ADULT} {CORRECTED} --by speaker,role,child,file,age,length --errors",
            f"{EVE} {EVE} --tags --gold-tiers trn --by speaker,category --errors",
            f"{EVALB} --params data/ptb/evalb/COLLINS.prm --by category",
        )
        for name in REPORT_FORMATS
    ),
    f"cgel-eval {FIRST} {SECOND} --compat",
    f"cgel-eval {AGREED} {FIRST} --baseline {SECOND} --seed 7 --resamples 200 -o scores.json",
    f"cgel-eval {FIRST} {SECOND} --ignore-case --resamples 0 --html page.html",
    f"cat {SECOND} | cgel-eval {FIRST} - -q",
    "cgel-eval fixtures/gold.cgel fixtures/pred.cgel --engine zss",
    f"treebridge eval {ADULT} {CORRECTED} --no-punct --no-single-words --html page.html",
    f"treebridge eval data/chat/adult-gold {CORRECTED} --single-root --by file -j 2",
    f"treebridge eval {EVE} {EVE} --gold-tiers trn,xgrt --pred-tiers mor,gra --confusions",
    f"treebridge eval {LILY} {LILY} --subtypes",
    "treebridge eval data/ptb/masc data/ptb/masc",
]
CONVERT = [
    *(
        f"convert {direction} {path}"
        for path, directions in {
            EVE: "chat2conllu chat2cgel chat2chat",
            UD_EVE: "chat2conllu chat2cgel",
            LILY: "conllu2chat conllu2cgel conllu2conllu",
            "data/cgel/ewt.conllu": "conllu2cgel",
            "data/hebrew/gold_heb.conll": "conllu2conllu",
            EWT: "cgel2conllu cgel2chat cgel2ptb cgel2penman cgel2cgel",
            "data/ptb/masc/HistoryGreek.mrg": "ptb2cgel",
            "data/ptb/adam.parsed": "ptb2ptb",
        }.items()
        for direction in directions.split()
    ),
    *(f"convert cgel2conllu {EWT} --scheme {name}" for name in ("classic", "later")),
    f"convert cgel2chat {EWT} --scheme ud --language eng -o trees.cha",
    f"convert chat2conllu {ADULT} {CORRECTED} --plain --single-root",
    f"convert chat2conllu {EVE} --speaker CHI",
    f"convert chat2chat {EVE} --exclude-role Target_Child",
    f"convert chat2cgel {EVE} --role Mother --exclude-speaker CHI",
    "convert chat2conllu data/chat/eve-2019 -o out --jobs 2",
    "convert chat2conllu data/chat/constructs -o out --jobs 1",
    "convert chat2conllu data/chat/releases --plain",
    "convert ptb2cgel data/ptb/masc -o out",
    f"convert chat2conllu - < {EVE} | convert conllu2chat -",
    f"convert chat2conllu {EVE} -q | head -n 3",
]
CHECK = [
    *(f"cgel-validate data/cgel --format {name}" for name in ("text", "json", "github")),
    "cgel-validate data/cgel/iaa --select gaps,P001 --extend-select metadata --strict -j 2",
    "cgel-validate data/cgel/iaa --ignore xpos -o findings.json",
    f"cgel-validate fixtures/released/inputs --config {MODELS}/treebridge.toml",
    "cgel-validate --list-rules",
    *(f"cgel-validate --explain {code}" for code in ("S001", "P002", "G003", "A001", "R004")),
    f"cp {SECOND} own.cgel; cgel-validate --fix own.cgel",
    f"treebridge validate data/chat/adult-gold {CORRECTED}",
    "treebridge validate data/chat/constructs data/chat/releases data/chat/spanish",
    f"treebridge validate {EVE} --scheme later",
    f"treebridge validate {LILY} data/hebrew data/ptb/masc",
    f"treebridge validate - < {UD_EVE}",
    "treebridge fmt --check data/cgel",
    f"treebridge fmt --fix --diff {SECOND}",
    f"treebridge fmt - < {EWT}",
    "mkdir own; cp data/cgel/iaa/* own; chmod u+w own/*; treebridge fmt own --fix -j 2",
]
DESCRIBE = [
    *(
        f"treebridge show {path} --format {name}"
        for path in (EWT, "parts/adult.cha")
        for name in ("text", "latex", "html")
    ),
    f"treebridge show {EWT} --id 3 --id 5 --triangles 2 --format svg -o pictures/",
    "treebridge show data/ptb/masc/110CYL067.mrg --width 60",
    f"treebridge show {EVE} --review -o page.html",
    f"treebridge show {EWT} --review -o page.html",
    *(f"treebridge stats {EWT} {FIRST} --by file --format {name}" for name in REPORT_FORMATS),
    "treebridge stats data/chat/eve-gold --by speaker --count relation",
    f"treebridge stats {LILY} --by role --count none -o counts.csv",
    "treebridge stats data/ptb/masc",
]
ANNOTATE = [
    f"treebridge tag {EVE}",
    "treebridge tag parts/eve -o out --jobs 2",
    "treebridge tag - --mor-tier xmor < parts/raw.cha",
    "treebridge tag parts/raw.cha --grammar data/mor/eng",
    "treebridge tag parts/spanish.cha --grammar data/mor/spa --all",
    *(
        f"treebridge tag parts/raw.cha --grammar fixtures/toy --unknown --format {name}"
        for name in ("text", "json", "csv")
    ),
    f"treebridge tag parts/raw.cha --grammar fixtures/toy --model {MODELS}/grammar-tagger.model",
    "treebridge tag fixtures/raw.cha --grammar hebrew --all --hebrew-script",
    f"treebridge parse {EVE}",
    f"treebridge parse {LILY} -o parsed.conllu",
    "treebridge parse parts/eve -o out --doubts doubts.csv --jobs 2",
    "treebridge parse parts/raw.cha --confidence --nbest 3 --beam 4",
    f"treebridge parse parts/raw.cha --tagger {MODELS}/tagger.model --model talkbank",
    f"treebridge parse parts/adult.cha {CORRECTED} --model {MODELS}/reference.model",
    "treebridge parse parts/ud-style.cha",
    "cat parts/lily.conllu | treebridge parse - --model ud --confidence",
    "treebridge parse parts/eve/1.cha --engine chart --fallback",
    "treebridge parse parts/eve/2.cha --engine chart --passes 1,2 --bound 5000",
]
TRAIN = [
    f"treebridge train parts/adult.cha {CORRECTED} --epochs 2 --seed 3 -o my.model",
    "treebridge train parts/lily.conllu --preset reference -o my.model",
    "treebridge train parts/eve --task tag --mor-tier trn -j 2 -o my.model",
    "treebridge train parts/eve --mor-tier trn --grammar fixtures/toy -o my.model",
    "treebridge train parts/eve/1.cha --engine chart --mor-tier trn --gra-tier xgrt -o my.model",
    "treebridge crossval parts/eve --preset reference -j 2 --format json",
    "treebridge crossval parts/lily.conllu --folds 2 --epochs 1 --no-punct --single-words",
]
MISTAKES = [
    "treebridge",
    "treebridge evl",
    "cgel-eval missing.cgel fixtures/gold.cgel",
    f"cgel-eval {EWT} fixtures/gold.cgel",
    "cgel-eval fixtures/gold.cgel fixtures/snack.cha",
    "cgel-eval fixtures/gold.cgel fixtures/pred.cgel --by speaker",
    "cgel-eval fixtures/gold.cgel fixtures/pred.cgel --no-punct",
    "cgel-eval fixtures/released/inputs/broken.cgel fixtures/released/inputs/broken.cgel",
    "convert chat2ptb fixtures/snack.cha",
    "convert chat2conllu fixtures/gold.cgel",
    "convert cgel2ptb fixtures/released/inputs/broken.cgel -o out.ptb",
    "convert cgel2ptb fixtures/gold.cgel --speaker CHI",
    "convert chat2conllu fixtures/snack.cha --encoding ascii",
    "convert chat2conllu fixtures/snack.cha --gra-tier none --plain",
    "cp fixtures/snack.cha own.cha; convert chat2conllu own.cha -o own.cha",
    "cgel-validate fixtures/gold.cgel --select gasp",
    "echo 'stirct = true' > treebridge.toml; cgel-validate - < fixtures/gold.cgel",
    "treebridge fmt --check fixtures/snack.cha",
    "treebridge show fixtures/gold.cgel --id absent",
    "treebridge stats - < /dev/null",
    f"treebridge stats {MODELS}/default.model",
    "treebridge tag parts/spanish.cha",
    "treebridge tag fixtures/garden.conllu",
    "treebridge parse parts/spanish.cha",
    "treebridge parse fixtures/snack.cha --model ud",
    "treebridge parse fixtures/snack.cha --model fixtures/gold.cgel",
    "treebridge parse fixtures/snack.cha --fallback",
    "treebridge train fixtures/raw.cha -o my.model",
    "treebridge crossval fixtures/snack.cha",
]
LINES = [*TINY, *EVAL, *CONVERT, *CHECK, *DESCRIBE, *ANNOTATE, *TRAIN, *MISTAKES]


def write_parts(folder: Path) -> None:
    """Write the beginnings of some corpora, for the commands that are slow."""

    def transcript(path: str, utterances: int) -> str:
        text = (DATA.parent / path).read_text("utf-8").removesuffix("@End\n")
        return "\n*".join(text.split("\n*")[: utterances + 1]).rstrip("\n") + "\n@End\n"

    sentences = (DATA.parent / LILY).read_text("utf-8").split("\n\n")
    parts = {
        "adult.cha": transcript(ADULT, 60),
        "lily.conllu": "\n\n".join(sentences[:200]) + "\n\n",
        "raw.cha": re.sub(r"^%.*\n(\t.*\n)*", "", transcript(EVE, 200), flags=re.MULTILINE),
        "spanish.cha": transcript("data/chat/spanish/mag1900.cha", 100),
        "ud-style.cha": transcript(UD_EVE, 200),
        **{f"eve/{n}.cha": transcript(f"data/chat/eve-gold/eve0{n}.cha", 150) for n in (1, 2, 3)},
    }
    (folder / "eve").mkdir(parents=True)
    for name, text in parts.items():
        (folder / name).write_text(text, "utf-8")


def comparable(content: bytes) -> bytes:
    """A page's data and drawings, or all of any other content."""
    if not content.lstrip().lower().startswith(b"<!doctype html"):
        return content
    data = re.findall(rb'<script type="application/json"[^>]*>(.*?)</script>', content, re.DOTALL)
    values = [json.dumps(json.loads(text), indent=1, sort_keys=True).encode() for text in data]
    return b"\n".join(values or re.findall(rb"<svg.*?</svg>", content, re.DOTALL)) or content


class Install:
    """The commands in one bin folder, with a cache and a working folder of their own."""

    def __init__(self, bin_folder: Path, scratch: Path, parts: Path) -> None:
        self.folder = scratch / "work"
        self.links = {"data": DATA.resolve(), "fixtures": HERE.parent / "fixtures", "parts": parts}
        self.variables = [
            f"PATH={bin_folder}{os.pathsep}{os.environ['PATH']}",
            f"XDG_CACHE_HOME={scratch / 'cache'}",
        ]

    def prepared(self, line: str) -> list[str]:
        """Empty the working folder, and return the words that run the line in it."""
        shutil.rmtree(self.folder, ignore_errors=True)
        self.folder.mkdir(parents=True)
        for name, target in self.links.items():
            (self.folder / name).symlink_to(target)
        return ["env", *self.variables, "sh", "-c", f'cd "$0"; {line}', str(self.folder)]

    def outcome(self, line: str) -> dict[str, bytes]:
        done = subprocess.run(self.prepared(line), stdin=subprocess.DEVNULL, capture_output=True)
        found = {"status": b"%d" % done.returncode, "stdout": done.stdout, "stderr": done.stderr}
        for folder, _, names in os.walk(self.folder):
            for path in (Path(folder, name) for name in names):
                found[f"file {path.relative_to(self.folder)}"] = path.read_bytes()
        own_folder = os.fsencode(self.folder)
        return {name: comparable(text).replace(own_folder, b".") for name, text in found.items()}

    def cost(self, line: str, status: int) -> Cost:
        return command(*self.prepared(line), statuses=[status])()


def differences(released: dict[str, bytes], current: dict[str, bytes]) -> Iterator[str]:
    for name in sorted(released.keys() | current.keys()):
        if name not in released or name not in current:
            yield f"{name} is written only by {'the release' if name in released else 'this code'}"
        elif released[name] != current[name]:
            pairs = zip_longest(released[name].split(b"\n"), current[name].split(b"\n"))
            number, (old, new) = next((n, p) for n, p in enumerate(pairs, 1) if p[0] != p[1])
            yield f"{name} first differs in line {number}"
            yield f"  released: {old!r:.200}"
            yield f"  current:  {new!r:.200}"


def median_seconds(
    installs: list[Install], line: str, statuses: list[int], rounds: int
) -> list[float]:
    """Time the installs in alternation, so that a busy machine slows both alike."""
    runs = [
        [
            install.cost(line, status).seconds
            for install, status in zip(installs, statuses, strict=True)
        ]
        for _ in range(rounds)
    ]
    return [median(own) for own in zip(*runs, strict=True)]


def main() -> int:
    parser = argparse.ArgumentParser(description=__doc__.splitlines()[0])
    parser.add_argument("released", type=Path, help="the bin folder of the release's environment")
    parser.add_argument("pattern", nargs="?", default="", help="only lines that match this regex")
    parser.add_argument("--time", action="store_true", help="also time each line")
    parser.add_argument("--rounds", type=int, default=5, help="timed runs of each (default: 5)")
    parser.add_argument("--list", action="store_true", help="print the lines, and run none")
    args = parser.parse_intermixed_args()
    lines = [line for line in LINES if re.search(args.pattern, line)]
    if not lines:
        parser.error(f"no line matches {args.pattern!r}")
    if args.list:
        print(*lines, sep="\n")
        return 0
    bins = {"released": args.released.absolute(), "current": Path(sys.executable).parent}
    for folder in bins.values():
        if not (folder / "treebridge").exists():
            parser.error(f"{folder} has no treebridge command")

    different, slower = 0, 0
    with tempfile.TemporaryDirectory() as scratch, ThreadPoolExecutor(2) as pool:
        parts = Path(scratch, "parts")
        write_parts(parts)
        installs = [Install(folder, Path(scratch, name), parts) for name, folder in bins.items()]
        for line in lines:
            outcomes = list(pool.map(Install.outcome, installs, [line, line]))
            statuses = [int(outcome["status"]) for outcome in outcomes]
            found = list(differences(*outcomes))
            report = f"{'DIFFERS' if found else 'same':<8}exit {statuses[0]:<4}"
            # Two equal refusals say nothing about the work that the line was meant to compare.
            if statuses[0] >= CANNOT_RUN and line not in MISTAKES:
                report += "REFUSED  "
            if found:
                different += 1
            if args.time:
                before, now = median_seconds(installs, line, statuses, args.rounds)
                report += f"{before:7.3f} s {now:7.3f} s {now / before:5.2f}x  "
                if now / before > SLOWEST_ALLOWED:
                    slower += 1
                    report += "SLOWER  "
            print(report + line, *found, sep="\n    ", flush=True)
    timing = f", {slower} over {SLOWEST_ALLOWED}x the release's time" if args.time else ""
    print(f"{len(lines)} lines: {different} differ{timing}")
    return 1 if different or slower else 0


if __name__ == "__main__":
    sys.exit(main())
