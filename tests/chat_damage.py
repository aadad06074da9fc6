"""Seeds faults into UD-style %mor and %gra tiers, and asks both checkers about each."""

import random
import re
import string
from typing import NamedTuple

import treebridge

from support import talkbank_faults

CHARACTERS = string.ascii_letters + string.digits + string.punctuation * 2 + "   \t\né–“”‡„…\xa0中"
LABELS = "SUBJ JCT INCROOT MOD ROOT PUNCT OBJ DOBJ NSUBJPASS nsubj NMOD:POSS ROOT-X _ OBJ2".split()
ITEMS = """
    v|go&PAST n|dog-PL pro:sub|I n|+n|birth+n|day un#adj|happy n|can^v|can ?|blick unk|xxx 0aux|be
    cm|cm beg|beg bq|bq , . punct|. noun|Mr. noun| |dog dog noun|dog-Number= prep|de$det|le
""".split()
TERMINATORS = '. ? ! +... +/. +//. +"/. +=. 。 ...'.split()


def _splice(text, rng, removed, inserted):
    place = rng.randrange(text.index("\t") + 1, len(text) + 1 - removed)
    return text[:place] + inserted + text[place + removed :]


def insert_character(text, rng):
    return _splice(text, rng, 0, rng.choice(CHARACTERS))


def replace_character(text, rng):
    return _splice(text, rng, 1, rng.choice(CHARACTERS))


def delete_character(text, rng):
    return _splice(text, rng, 1, "")


def delete_stretch(text, rng):
    return _splice(text, rng, rng.randint(1, min(12, len(text.partition("\t")[2]))), "")


def swap_characters(text, rng):
    place = rng.randrange(len(text) - 1)
    return text[:place] + text[place + 1] + text[place] + text[place + 2 :]


def damage_the_name(text, rng):
    place = rng.randrange(text.index("\t") + 1)
    return text[:place] + rng.choice(["", " ", rng.choice(CHARACTERS)]) + text[place + 1 :]


def cut_short(text, rng):
    return text[: rng.randrange(text.index("\t") + 1, len(text))]


def empty_tier(text, rng):
    return text[: text.index("\t") + 1]


def delete_tier(text, rng):
    return ""


def double_tier(text, rng):
    return f"{text}\n{text}"


def _on_items(change):
    def damage(text, rng):
        name, *items = text.split()
        change(items, rng.randrange(len(items)), rng)
        return f"{name}\t{' '.join(items)}"

    damage.__name__ = change.__name__
    return damage


@_on_items
def delete_item(items, place, rng):
    del items[place]


@_on_items
def double_item(items, place, rng):
    items.insert(place, items[place])


@_on_items
def move_item(items, place, rng):
    items.insert(rng.randrange(len(items)), items.pop(place))


@_on_items
def change_case(items, place, rng):
    items[place] = items[place].swapcase()


@_on_items
def other_item(items, place, rng):
    items[place] = rng.choice(ITEMS)


@_on_items
def extra_item(items, place, rng):
    items.insert(place, rng.choice(ITEMS))


@_on_items
def extra_clitic(items, place, rng):
    items[place] += rng.choice(["~aux|be", "~", "~be", "$aux|be"])


@_on_items
def other_terminator(items, place, rng):
    items[-1] = rng.choice(TERMINATORS)


def _with_field(triple, field, value):
    fields = triple.split("|")
    fields[field] = str(value)
    return "|".join(fields)


@_on_items
def other_index(items, place, rng):
    items[place] = _with_field(items[place], 0, rng.randrange(len(items) + 3))


@_on_items
def other_head(items, place, rng):
    items[place] = _with_field(items[place], 1, rng.randrange(len(items) + 3))


@_on_items
def other_label(items, place, rng):
    items[place] = _with_field(items[place], 2, rng.choice(LABELS))


def other_head_of_root(text, rng):
    last_word = len(text.split()) - 2
    head = rng.choice([last_word, rng.randint(1, last_word + 1)])
    return text.replace("|0|ROOT", f"|{head}|ROOT")


BLIND = [insert_character, replace_character, delete_character, delete_stretch, swap_characters]
ON_EITHER = [
    *BLIND * 3,
    *(damage_the_name, cut_short, empty_tier, delete_tier, double_tier),
    *(delete_item, double_item, move_item, change_case),
]
KINDS = {
    "%mor": [*ON_EITHER, other_item, extra_item, extra_clitic, other_terminator],
    "%gra": [*ON_EITHER, other_index, other_head, other_label, other_head_of_root],
}


class Trial(NamedTuple):
    kind: str
    utterance: str
    talkbank_codes: list[str]
    # Those on the damaged utterance.
    findings: list[treebridge.Finding]


def trials(paths, count, seed, context=None):
    """One fault in each copy of a file. `context` keeps only so many of the other utterances."""
    rng = random.Random(seed)
    files = {}
    while count:
        path = rng.choice(paths)
        if path not in files:
            files[path] = _parts_of(path)
        head, turns = files[path]
        place = rng.randrange(len(turns))
        name = rng.choice(list(KINDS))
        if not (tier := re.search(rf"^{name}:\t.*(?:\n\t.*)*", turns[place], re.MULTILINE)):
            continue
        kind = rng.choice(KINDS[name])
        damaged = kind(tier[0], rng)
        if damaged == tier[0]:
            continue
        turn = turns[place].replace(f"{tier[0]}\n", f"{damaged}\n" if damaged else "")
        before, after = turns[:place], turns[place + 1 :]
        if context is not None:
            before, after = before[-context // 2 :], after[: context // 2]
            # An excerpt may break a rule about neighbours or media even before it is damaged.
            if talkbank_faults("".join([head, *before, turns[place], *after, "@End\n"])):
                continue
        text = "".join([head, *before, turn, *after, "@End\n"])
        first = 1 + "".join([head, *before]).count("\n")
        lines = range(first, first + turn.count("\n"))
        found = treebridge.find_faults(treebridge.loads(text, "chat", errors="keep"))
        codes = re.findall(r"^error\[(\w+)\]", talkbank_faults(text), re.MULTILINE)
        yield Trial(f"{name} {kind.__name__}", turn, codes, [f for f in found if f.line in lines])
        count -= 1


def _parts_of(path):
    text = path.read_text("utf-8")
    assert not talkbank_faults(text), f"{path} has faults of its own"
    head, *turns = re.split(r"^(?=\*)", text[: text.rindex("@End")], flags=re.MULTILINE)
    return head, turns
