"""Scores the tags, lemmas and features of the conversion to UD: `ud_words.py [--errors]`.

The rules were developed on the odd-numbered files of Adam, which `--errors` lists the errors of.
"""

import re
import subprocess
import sys
import tempfile
from collections import Counter, defaultdict
from collections.abc import Iterable, Iterator, Mapping
from pathlib import Path

import treebridge
from treebridge import DependencySentence, Token
from treebridge.convert.to_ud.steps import to_ud
from treebridge.formats.chat.ud_items import item_of

from harness import DATA

CHAT = DATA / "chat"
# A gold sentence belongs to a recording if its age is within so many months of the recording's.
AGE_TOLERANCE = 0.15
Pairs = list[tuple[Token, Token]]


def words_of(sentence: DependencySentence) -> list[Token]:
    return [token for token in sentence.tokens if token.upos != "PUNCT"]


def spelling(sentence: DependencySentence) -> tuple[str, ...]:
    return tuple(token.form.lower() for token in words_of(sentence))


def converted(path: Path, with_trees: bool = True, **tiers: str) -> Iterator[DependencySentence]:
    for utterance in treebridge.load(path, errors="keep", **tiers):
        if utterance.annotated:
            yield to_ud(utterance if with_trees else utterance.without_relations())[0]


def adam_pairs(paths: list[Path], with_trees: bool) -> Pairs:
    """Each gold word with its conversion, where an utterance has the same words and age."""
    gold = list(treebridge.load(DATA / "ud-childes/adam.conllu", errors="keep"))
    pairs: Pairs = []
    for path in paths:
        years, months, days = map(int, re.findall("..", path.stem))
        age = 12 * years + months + days / 30.4
        unused = defaultdict(list)
        for sentence in gold:
            if abs(float(sentence.get("speaker_age") or 0) - age) < AGE_TOLERANCE:
                unused[spelling(sentence)].append(sentence)
        for sentence in converted(path, with_trees):
            if twins := unused[spelling(sentence)]:
                pairs += zip(words_of(twins.pop(0)), words_of(sentence), strict=True)
    return pairs


def score_adam(lists_errors: bool) -> None:
    paths = sorted((CHAT / "adam-2018").glob("*.cha"))
    for with_trees in (True, False):
        pairs = adam_pairs(paths[::2] if lists_errors else paths[1::2], with_trees)
        tags = Counter(
            f"{g.form.lower()} {w.xpos} {w.relation}: {w.upos} for {g.upos}"
            for g, w in pairs
            if g.upos != w.upos
        )
        lemmas = Counter(
            f"{g.form}: {w.lemma} for {g.lemma}"
            for g, w in pairs
            if g.lemma.lower() != w.lemma.lower()
        )
        print(
            f"Adam, {'with' if with_trees else 'without'} trees, {len(pairs):,} words:",
            f"UPOS {1 - tags.total() / len(pairs):.2%},",
            f"lemmas {1 - lemmas.total() / len(pairs):.2%}",
        )
        if lists_errors:
            print_commonest(tags)
            print_commonest(lemmas)


def print_commonest(errors: Counter[str]) -> None:
    print("; ".join(f"{times} {error}" for error, times in errors.most_common(70)))


def validate_eve(lists_errors: bool) -> None:
    paths = sorted((CHAT / "eve-gold").glob("*.cha"))
    sentences = [s for p in paths for s in converted(p, mor_tier="trn", gra_tier="grt")]
    words = sum(len(words_of(sentence)) for sentence in sentences)
    with tempfile.TemporaryDirectory() as folder:
        path = Path(folder, "eve.conllu")
        treebridge.dump([plain(s, n) for n, s in enumerate(sentences) if s.annotated], path)
        command = ["udvalidate", "--lang", "en", "--level", "4", "--max-err", "0", path]
        done = subprocess.run(command, capture_output=True, text=True)
    found = re.findall(r"\[L\d (\w+) ([\w-]+)\] (.*)", done.stdout + done.stderr)
    kinds = Counter(f"{kind} {test}" for kind, test, _ in found)
    in_features = sum(times for kind, times in kinds.items() if "feature" in kind)
    print(f"Eve, {words:,} words: {in_features:,} feature errors ({in_features / words:.3%})")
    print_commonest(Counter(text[:110] for *_, text in found) if lists_errors else kinds)


def plain(sentence: DependencySentence, number: int) -> DependencySentence:
    comments = [f"# sent_id = {number}", f"# text = {' '.join(sentence.words())}"]
    return DependencySentence(sentence.tokens, comments, multiwords=sentence.multiwords)


def compare_spelling(lists_errors: bool) -> None:
    """TalkBank's tiers are automatic, so only words with the same category and lemma count."""
    eve = sorted((CHAT / "eve-2025").glob("*.cha"))
    compare_items("Eve", {p: converted(CHAT / "eve-2019" / p.name) for p in eve}, lists_errors)
    enni = sorted((CHAT / "enni-2026").glob("*.cha"))
    parsed = {p: treebridge.parse(treebridge.tag(p)) for p in enni}
    compare_items("ENNI, tagged afresh", parsed, lists_errors)


def compare_items(
    name: str, ours: Mapping[Path, Iterable[DependencySentence]], lists_errors: bool
) -> None:
    same, different = 0, Counter[str]()
    for path, sentences in ours.items():
        theirs = {spelling(u): u for u in treebridge.load(path, errors="keep") if u.annotated}
        for sentence in sentences:
            if not (twin := theirs.get(spelling(sentence))):
                continue
            for own, other in zip(words_of(sentence), words_of(twin), strict=True):
                items = item_of(own, "eng"), item_of(other, "eng")
                if items[0] == items[1]:
                    same += 1
                elif (own.upos, own.lemma) == (other.upos, other.lemma):
                    different[" for ".join(items)] += 1
    total = same + different.total()
    print(f"{name}, {total:,} words with TalkBank's category and lemma: {same / total:.2%} alike")
    if lists_errors:
        print_commonest(different)


if __name__ == "__main__":
    for measure in (score_adam, validate_eve, compare_spelling):
        measure("--errors" in sys.argv)
