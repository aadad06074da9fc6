"""A sentence's rows, written as their differences from the tokens of its utterance.

A token's item is its form and then fields, with `;` between them. What has no field is as %mor and
%gra have it. A field holds only while the part of the analysis that it amends is unedited, which a
fingerprint of that part shows. docs/new-transcripts.md lists the fields.
"""

from __future__ import annotations

from collections.abc import Iterator, Sequence
from operator import attrgetter
from typing import NamedTuple

from treebridge.convert.chat.source.tier import (
    FINGERPRINT_LENGTH,
    OPTION,
    StaleSource,
    escape,
    fingerprint,
    options_named,
    unescape,
)
from treebridge.formats.chat.utterance import Utterance
from treebridge.model.dependency import (
    BLANK,
    DependencySentence,
    EmptyNode,
    Multiword,
    Token,
    structural_fault,
)
from treebridge.model.features import format_features, read_features, with_entry

_NO_SPACE, _NO_SPACE_FIELD = "SpaceAfter=No", "+"
_CATEGORY_AS_XPOS = "*"
_PLAIN_DEPS = f"{OPTION}deps"
_BLANK_COLUMNS = (BLANK,) * 8
# Each part of a token's analysis, and the fields that an edit to it outdates.
_PARTS = (
    (attrgetter("lemma"), ("lemma",)),
    (attrgetter("xpos", "feats"), ("xpos", "upos", "feats", "feats+")),
    (attrgetter("head", "relation"), ("head", "rel", "deps")),
)
_COLUMNS = attrgetter("form", "lemma", "upos", "xpos", "feats", "head", "relation", "deps", "misc")

Fields = dict[str, str]


class RestoredRows(NamedTuple):
    sentence: DependencySentence
    # For each token of the utterance, the id of the source token that it stands for, or 0.
    owners: list[int]


def is_as_transcribed(sentence: DependencySentence, utterance: Utterance) -> bool:
    """Whether the utterance alone gives the sentence's rows."""
    return (
        list(map(_COLUMNS, sentence.tokens)) == list(map(_COLUMNS, utterance.tokens))
        and _multiwords(sentence) == _multiwords(utterance)
        and not sentence.empty_nodes
    )


def _multiwords(sentence: DependencySentence) -> list[tuple[object, ...]]:
    return [(first, last, form, *columns) for first, last, form, columns in sentence.multiwords]


def describe_rows(
    sentence: DependencySentence, utterance: Utterance, owners: Sequence[int]
) -> list[str]:
    """The items from which `restore_rows` makes the sentence again."""
    places: dict[int, list[int]] = {token.id: [] for token in sentence.tokens}
    for place, owner in enumerate(owners):
        places.get(owner, []).append(place)
    has_deps = sentence.annotated and any(token.deps != BLANK for token in sentence.tokens)
    multiwords = {word.first: word for word in sentence.multiwords}
    items: list[str] = []
    guards: list[str] = []
    next_place = 0
    for token in sentence.tokens:
        own, fields = places[token.id], Fields()
        if len(own) != 1:
            fields["words"] = str(len(own))
        if own and own[0] != next_place:
            fields["at"] = str(own[0] + 1)
        if own:
            next_place = own[-1] + 1
        said = utterance.tokens[own[0]] if own else None
        fields |= _differences(token, _expected(token.id, token.form, said, owners), has_deps)
        if multiword := multiwords.get(token.id):
            fields |= _multiword_fields(multiword, sentence.tokens)
        if said:
            guards += (fingerprint(*part) for part, _ in _guarded_parts(said, fields))
        items.append(_format_item(token.form, fields))
    if has_deps:
        items.append(_PLAIN_DEPS)
    for node in sentence.empty_nodes:
        items.append(f"{OPTION}empty={';'.join(map(escape, node.columns))}")
    if guards:
        items.append(f"{OPTION}check={''.join(guards)}")
    if utterance.mor and (0 in owners or len(set(owners)) < len(owners)):
        items.append(f"{OPTION}added={_added_guard(utterance, owners)}")
    return items


def _expected(number: int, form: str, said: Token | None, owners: Sequence[int]) -> Token:
    """The row that an item with no fields stands for. What is not said is punctuation."""
    if not said:
        return Token(number, form, form, "PUNCT", relation="punct")
    head = owners[said.head - 1] if said.head else said.head
    relation, misc = said.relation, said.misc
    return Token(
        number, form, said.lemma, said.upos, said.xpos, said.feats, head, relation, misc=misc
    )


def _differences(token: Token, expected: Token, has_deps: bool) -> Fields:
    fields = Fields()
    if token.xpos != BLANK:
        fields["xpos"] = token.xpos
        if token.xpos == expected.xpos:
            fields = {"category": ""}
    if token.lemma != expected.lemma:
        fields["lemma"] = token.lemma
    if token.upos != expected.upos:
        fields["upos"] = token.upos
    if token.feats != expected.feats:
        fields |= _feature_fields(token.feats, expected.feats)
    if token.head != expected.head:
        fields["head"] = str(token.head)
    if token.relation != expected.relation and (token.head is not None or token.relation != BLANK):
        fields["rel"] = token.relation
    if token.deps != (f"{token.head}:{token.relation}" if has_deps else BLANK):
        fields["deps"] = token.deps
    if token.misc == with_entry(expected.misc, "SpaceAfter", "No"):
        fields["joined"] = ""
    elif token.misc != expected.misc:
        fields["misc"] = token.misc
    return fields


def _feature_fields(feats: str, on_tier: str) -> Fields:
    """The changes to the features on %mor, where a name with no value is one to take away."""
    wanted, given = read_features(feats), read_features(on_tier)
    changes = [f"{name}={value}" for name, value in wanted.items() if given.get(name) != value]
    text = "|".join([*changes, *(name for name in given if name not in wanted)])
    if len(text) < len(feats) and _amended(on_tier, text) == feats:
        return {"feats+": text}
    return {"feats": feats}


def _amended(feats: str, changes: str) -> str:
    kept = {name: v for name, v in read_features(feats).items() if name not in changes.split("|")}
    return format_features(kept | read_features(changes))


def _multiword_fields(multiword: Multiword, tokens: list[Token]) -> Fields:
    first, last, form, columns = multiword
    fields = {"multi": str(last - first + 1)}
    if form != "".join(token.form for token in tokens[first - 1 : last]):
        fields["multiform"] = form
    if tuple(columns[:-1]) != _BLANK_COLUMNS[:-1]:
        fields["multicolumns"] = "\t".join(columns[:-1])
    if columns[-1] != BLANK:
        fields["multimisc"] = columns[-1]
    return fields


def _guarded_parts(
    said: Token, fields: Fields
) -> Iterator[tuple[tuple[object, ...], tuple[str, ...]]]:
    for values_of, names in _PARTS:
        if not fields.keys().isdisjoint(names):
            values = values_of(said)
            yield (values if isinstance(values, tuple) else (values,)), names


def _added_guard(utterance: Utterance, owners: Sequence[int]) -> str:
    """Fingerprints of the tokens that have no row of their own, and so cannot show an edit.

    The first is of their items. The second, if there is a tree, is of where they hang.
    """
    tags: list[str] = []
    moved: list[int] = []
    for token, owner in zip(utterance.tokens, owners, strict=True):
        if not owner:
            root = utterance.main_root()
            arc = (root.id if root else None, "punct")
        elif token.id > 1 and owners[token.id - 2] == owner:
            tags += (token.lemma, token.xpos, token.feats)
            arc = (owners.index(owner) + 1, "flat")
        else:
            continue
        if (token.head, token.relation) != arc:
            moved.append(token.id)
    return fingerprint(*tags) + fingerprint(*moved) if utterance.annotated else fingerprint(*tags)


def _format_item(form: str, fields: Fields) -> str:
    parts = [escape(form)]
    for name, value in fields.items():
        if (
            name == "xpos"
            and "=" not in value
            and value not in (_NO_SPACE_FIELD, _CATEGORY_AS_XPOS)
        ):
            parts.append(escape(value))
        elif name == "category":
            parts.append(_CATEGORY_AS_XPOS)
        elif name == "joined":
            parts.append(_NO_SPACE_FIELD)
        else:
            parts.append(f"{name}={escape(value)}")
    # An item cannot be empty, even if its form is.
    return ";".join(parts) or ";words=1"


def _read_item(item: str) -> tuple[str, Fields]:
    form, *parts = item.split(";")
    fields = Fields()
    for part in parts:
        name, is_named, value = part.partition("=")
        if is_named:
            fields[name] = unescape(value)
        elif part == _CATEGORY_AS_XPOS:
            fields["category"] = ""
        elif part == _NO_SPACE_FIELD:
            fields["joined"] = ""
        else:
            fields["xpos"] = unescape(part)
    return unescape(form), fields


def restore_rows(utterance: Utterance, items: list[str]) -> RestoredRows:
    """The source's rows, with the edits that have since been made to %mor and %gra."""
    rows = [_read_item(item) for item in items if item[0] != OPTION]
    owners, places = _alignment(rows, len(utterance.tokens))
    if utterance.mor and (recorded := "".join(options_named("added", items))):
        current = _added_guard(utterance, owners)
        # One is shorter if %gra has been added or taken away, which is no edit to these tokens.
        if not (current.startswith(recorded) or recorded.startswith(current)):
            raise StaleSource("a word or mark that the source lacks has a new analysis")
    has_new_shape = _drop_outdated_fields(rows, places, utterance, items)
    tokens = []
    for number, (form, fields) in enumerate(rows, 1):
        said = _highest(utterance, places[number - 1])
        if said and said.head and not owners[said.head - 1]:
            raise StaleSource("a mark that the source lacks has become a head")
        tokens.append(_row(_expected(number, form, said, owners), fields, said))
    if any(places):
        _fit_unsaid_tokens(tokens, utterance, owners, places, has_new_shape)
    sentence = DependencySentence(tokens, (), utterance.position)
    multiwords = []
    for token, (_, fields) in zip(tokens, rows, strict=True):
        if token.head is None and "rel" not in fields:
            token.relation = BLANK
        if _PLAIN_DEPS in items and token.head is not None:
            token.deps = f"{token.head}:{token.relation}"
        if sentence.annotated or _PLAIN_DEPS not in items:
            token.deps = fields.get("deps", token.deps)
        if "multi" in fields:
            multiwords.append(_multiword(token.id, fields, tokens))
    sentence.multiwords = multiwords
    nodes = (list(map(unescape, node.split(";"))) for node in options_named("empty", items))
    sentence.empty_nodes = [EmptyNode(int(cells[0].partition(".")[0]), cells) for cells in nodes]
    return RestoredRows(sentence, owners)


def _alignment(rows: list[tuple[str, Fields]], count: int) -> tuple[list[int], list[range]]:
    """The owner of each of the utterance's tokens, and the places of each row's tokens."""
    owners, places, next_place = [0] * count, [], 0
    for number, (_, fields) in enumerate(rows, 1):
        start = int(fields["at"]) - 1 if "at" in fields else next_place
        next_place = start + int(fields.get("words", 1))
        places.append(range(start, next_place))
        for place in places[-1]:
            owners[place] = number
    return owners, places


def _drop_outdated_fields(
    rows: list[tuple[str, Fields]], places: list[range], utterance: Utterance, items: list[str]
) -> bool:
    """Returns whether a head was among them, so that the source's tree has lost its shape."""
    guards, offset, has_new_shape = "".join(options_named("check", items)), 0, False
    for (_, fields), own in zip(rows, places, strict=True):
        for values, names in list(_guarded_parts(utterance.tokens[own[0]], fields)) if own else ():
            if not guards.startswith(fingerprint(*values), offset):
                has_new_shape |= "head" in names and "head" in fields
                for name in names:
                    fields.pop(name, None)
            offset += FINGERPRINT_LENGTH
    return has_new_shape


def _highest(utterance: Utterance, places: range) -> Token | None:
    """Of the words for one source token, the one that heads the others."""

    def depth(token: Token) -> int:
        steps = 0
        while token.head:
            token, steps = utterance.tokens[token.head - 1], steps + 1
        return steps

    tokens = utterance.tokens[places.start : places.stop]
    return min(tokens, key=depth) if len(tokens) > 1 else next(iter(tokens), None)


def _row(token: Token, fields: Fields, said: Token | None) -> Token:
    if "category" not in fields:
        token.xpos = fields.get("xpos", BLANK)
    token.lemma = fields.get("lemma", token.lemma)
    token.upos = fields.get("upos", token.upos)
    token.feats = fields.get("feats", token.feats)
    if "feats+" in fields:
        token.feats = _amended(token.feats, fields["feats+"])
    if "head" in fields:
        token.head = int(fields["head"])
    token.relation = fields.get("rel", token.relation)
    token.misc = fields.get("misc", token.misc)
    if "joined" in fields:
        token.misc = with_entry(token.misc, "SpaceAfter", "No")
    token.line = said.line if said else 0
    return token


def _fit_unsaid_tokens(
    tokens: list[Token],
    utterance: Utterance,
    owners: list[int],
    places: list[range],
    has_new_shape: bool,
) -> None:
    """Makes one tree again where %gra has been added, taken away, or edited past the fields."""
    if not utterance.annotated:
        for token in tokens:
            token.head = None
        return
    heads = [token.head for token in tokens]
    if not (has_new_shape or None in heads or structural_fault(tuple(h or 0 for h in heads))):
        return
    root = next(owners[token.id - 1] for token in utterance.tokens if token.head == 0)
    if not root:
        raise StaleSource("a mark that the source lacks has become the root")
    for token, own in zip(tokens, places, strict=True):
        if said := _highest(utterance, own):
            token.head = owners[said.head - 1] if said.head else 0
            token.relation = said.relation
        elif not token.head:
            token.head = root
            token.relation = "dep" if any(map(str.isalnum, token.form)) else "punct"


def _multiword(first: int, fields: Fields, tokens: list[Token]) -> Multiword:
    last = first + int(fields["multi"]) - 1
    form = fields.get("multiform", "".join(token.form for token in tokens[first - 1 : last]))
    columns = fields["multicolumns"].split("\t") if "multicolumns" in fields else _BLANK_COLUMNS[1:]
    return Multiword(first, last, form, [*columns, fields.get("multimisc", BLANK)])


def spelt_text(sentence: DependencySentence) -> str:
    """The text that the forms and their SpaceAfter spell."""
    words = [(token.form, token.misc) for token in sentence.tokens]
    for first, last, form, columns in reversed(sentence.multiwords):
        words[first - 1 : last] = [(form, columns[-1])]
    spaced = (form if _NO_SPACE in misc.split("|") else f"{form} " for form, misc in words)
    return "".join(spaced).rstrip(" ")
