"""Builds the bundled tagger: `english_tagger.py OUT [FILE-TO-LEAVE-OUT ...]`.

Eve's corrected tiers use older categories. Each of her words keeps those of today's analyses that
agree with its corrected category, and a tagger trained on the adult files chooses among them.
"""

import sys
from collections.abc import Collection, Iterator

import treebridge
from treebridge import Grammar, Tagger, Utterance
from treebridge.formats.corpus import Document, ReadOptions
from treebridge.morphology.items import parts_of, punctuation_item
from treebridge.morphology.respelling import respelled
from treebridge.morphology.stored import TaggerModel
from treebridge.morphology.training import TaggedSentence, example_of, learn

from harness import DATA

TODAY = {
    old: new.split()
    for old, new in {
        "adj": "adj adj:pred",
        "adj:part": "part adj",
        "adv": "adv adv:tem",
        "adv:int": "adv",
        "adv:loc": "adv pro:exist n",
        "adv:wh": "pro:int pro:rel conj",
        "co:voc": "co",
        "conj": "conj comp",
        "det": "det:art det:dem",
        "det:wh": "det:int",
        "int": "co",
        "mod:aux": "mod",
        "n": "n n:pt",
        "pro": "pro:per",
        "pro:poss:det": "det:poss",
        "pro:wh": "pro:int pro:rel",
        "rel": "pro:rel comp conj",
        "v:cop": "cop",
    }.items()
}


def examples_of(
    corpus: str, keep: Collection[str] = (), leave: Collection[str] = ()
) -> list[TaggedSentence]:
    paths = sorted((DATA / "chat" / corpus).glob("*.cha"))
    wanted = (p for p in paths if p.stem not in leave and (p.stem in keep or not keep))
    read = (u for p in wanted for u in Document(p, ReadOptions(mor_tier="trn", relations=False)))
    return [example for u in read if isinstance(u, Utterance) and (example := example_of(u))]


def agrees(old: str, new: str) -> bool:
    """In the categories of the word and of its clitics."""
    if old.endswith("~poss|s"):
        return new.endswith("-POSS")
    olds, news = ([parts_of(part).category for part in item.split("~")] for item in (old, new))
    return len(olds) == len(news) and all(
        b in TODAY.get(a, [a]) for a, b in zip(olds, news, strict=True)
    )


def updated(
    examples: list[TaggedSentence], tagger: Tagger, grammar: Grammar
) -> Iterator[TaggedSentence]:
    def today(word: str) -> str:
        is_phrase = "+" in word[1:] and not grammar.analyses(word)
        return word.replace("+", "_") if is_phrase else word

    def fitting(word: str, old: str) -> tuple[str, ...]:
        offered = grammar.items_for(today(word))
        kept = [new for new in offered if punctuation_item(word) or agrees(old, new)]
        is_inflected = bool(parts_of(old).ending)
        return tuple([new for new in kept if bool(parts_of(new).ending) == is_inflected] or kept)

    usable = [(e, own) for e in examples if all(own := [fitting(*pair) for pair in e])]
    chosen = tagger.choose(
        [[today(w) for w, _ in e] for e, _ in usable], [own for _, own in usable]
    )
    for (example, _), items in zip(usable, chosen, strict=True):
        spelled = (respelled(item, tagger.model.respellings) for item in items)
        yield [(word, item) for (word, _), item in zip(example, spelled, strict=True)]


def build(leave: Collection[str] = ()) -> tuple[Tagger, TaggerModel]:
    """The tagger of the adult files alone, and the model to bundle."""
    grammar = treebridge.load_grammar(DATA / "mor/eng", errors="keep")
    adult = examples_of("adult-gold", leave=leave)
    first = Tagger(learn(adult, grammar), grammar)
    eve = list(updated(examples_of("eve-gold", leave=leave), first, grammar))
    print(f"{len(adult):,} adult utterances, {len(eve):,} of Eve's", file=sys.stderr)
    # With a grammar, the bundled model writes just what that grammar does.
    return first, learn([*adult, *eve], grammar)._replace(respellings={})


if __name__ == "__main__":
    build(sys.argv[2:])[1].save(sys.argv[1])
