"""A sentence's comments on their way into a new transcript, and back out of it."""

from __future__ import annotations

from treebridge.convert.chat.source.tier import (
    OPTION,
    escape,
    fingerprint,
    metadata_lines,
    options_named,
    unescape,
)
from treebridge.convert.chat.to_conllu import LINES_KEY, READING_KEY
from treebridge.formats.chat.utterance import Utterance
from treebridge.model.dependency import DependencySentence
from treebridge.model.sentence import split_comment


def own_comments(sentence: DependencySentence) -> list[str]:
    return [c for c in sentence.comment_text() if _key(c) not in (LINES_KEY, READING_KEY)]


def visible(comment: str) -> str:
    """The comment as the metadata tier gives it back; empty if that tier has no line for it."""
    text = "".join(c if c.isprintable() else " " for c in comment).lstrip("# ")
    return f"# {' '.join(text.split())}" if text else ""


def _key(comment: str) -> str:
    pair = split_comment(comment)
    return pair[0] if pair else ""


def split_comments(
    sentence: DependencySentence, in_headers: list[str]
) -> tuple[list[str], list[str], bool]:
    """The lines for the metadata tier, and the items for the source tier.

    `in_headers` are the comments that the headers give for this speaker. They are not repeated,
    so that an edit to the headers shows. The third value says whether the comments are those that
    any utterance would get, so that the items are not needed.
    """
    comments = own_comments(sentence)
    keys = list(map(_key, comments))
    notes, from_headers, options = [], [], []
    for place, comment in enumerate(comments):
        if comment in in_headers and keys.count(keys[place]) == 1:
            from_headers.append(f"{place}:{keys[place]}")
            continue
        if shown := visible(comment):
            notes.append(shown)
        if shown != comment:
            options.append(f"{OPTION}comment={place}:{escape(comment[1:])}")
    usual = [f"# text = {' '.join(sentence.words())}", *in_headers]
    is_usual = keys[:1] == ["sent_id"] and comments[1 : len(usual) + 1] == usual
    is_usual = is_usual and not options and all(keys) and len(set(keys)) == len(keys)
    if from_headers:
        options.append(f"{OPTION}headers={','.join(from_headers)}")
    if made_up := [comment for comment in in_headers if _key(comment) not in keys]:
        options.append(f"{OPTION}speaker={fingerprint(*made_up)}")
    return notes, options, is_usual


def restore_comments(utterance: Utterance, items: list[str], text: str) -> list[str]:
    """The source's comments. A `sent_id`, and `text` as the text, are added if it had none."""
    comments = metadata_lines(utterance)
    given = {_key(comment): comment for comment in utterance.comments}
    missing: list[tuple[int, str]] = []
    for option in options_named("headers", items):
        for place, _, key in (entry.partition(":") for entry in option.split(",")):
            if key in given and key not in map(_key, comments):
                missing.append((int(place), given[key]))
    exact: list[tuple[int, str]] = []
    for place, _, escaped in (entry.partition(":") for entry in options_named("comment", items)):
        comment = f"#{unescape(escaped)}"
        (exact if visible(comment) else missing).append((int(place), comment))
    for number, comment in sorted(missing):
        comments.insert(number, comment)
    for number, comment in exact:
        places = [n for n, line in enumerate(comments) if line == visible(comment)]
        if places:
            comments[number if number in places else places[0]] = comment
    keys = {_key(visible(comment)) for comment in comments}
    added = {key: comment for key, comment in given.items() if key not in keys}
    times = [added.pop(key) for key in ("start", "end") if key in added]
    if "sent_id" in added:
        comments.insert(0, added.pop("sent_id"))
    if "text" not in keys:
        comments.append(f"# text = {text}")
    # The speaker that was made up for the headers is left out, until someone changes it.
    if options_named("speaker", items) != [fingerprint(*added.values())]:
        comments += added.values()
    return comments + times
