# cython: annotation_typing=True
"""CoNLL-U, and the CoNLL-X that came before it."""

from __future__ import annotations

import re
from collections.abc import Iterable, Iterator
from operator import itemgetter

from treebridge.formats.io.source import Source
from treebridge.model.dependency import (
    BLANK,
    DependencySentence,
    EmptyNode,
    Multiword,
    Token,
    structural_fault,
)
from treebridge.model.diagnostics import InputError, Position, TreebridgeError, excerpt
from treebridge.model.limits import MAX_WORDS

__all__ = ["format_sentence", "read", "write"]

_NUMBERS = {str(number): number for number in range(MAX_WORDS + 1)}
_OTHER_ID = re.compile(r"([0-9]{1,9})([-.])([0-9]{1,9})")
_LEADING_NUMBER = re.compile(r"[0-9]{1,9}")
_ID, _HEAD = 0, 6

_Row = tuple[int, str]


def read(source: Source, relations: bool = True) -> Iterator[DependencySentence]:
    """Every entry of the file in order, the unannotated and the broken included."""
    count = 0
    for comments, rows, line in _blocks(source.lines()):
        sentence = DependencySentence((), comments, Position(source.name, line, 1))
        try:
            _parse(sentence, rows, relations)
        except InputError as error:
            sentence.error = error.diagnostic
            sentence.unread = "\n".join(text for _, text in rows)
        if rows or not sentence.is_remark:
            count += 1
            sentence.number = count
        yield sentence


def _blocks(lines: Iterable[str]) -> Iterator[tuple[list[str], list[_Row], int]]:
    """Comments and rows. A stray blank line ends no sentence; comments begin one without it."""
    comments: list[str] = []
    rows: list[_Row] = []
    # Comments after a row or a blank line: the next row shows whose they are.
    following: list[str] = []
    target, first_line, after_blank = comments, 1, False
    for number, line in enumerate(lines, 1):
        start = line[:1]
        if start == "#" and not after_blank and target and line[-1] != " ":
            target.append(line)
            continue
        if start not in "123456789" or not start:
            line = line.strip(" ")
            if not line or line.isspace():
                after_blank = True
                continue
            if line[0] == "#":
                if after_blank and target and _opens_sentence(target, line):
                    if rows:
                        yield comments, rows, rows[0][0]
                    yield target, [], first_line
                    comments, rows, following = [], [], []
                    target = comments
                if not target:
                    first_line = number
                target.append(line)
                after_blank = False
                continue
        if rows and (after_blank or following) and _restarts(rows, line, after_blank):
            yield comments, rows, rows[0][0]
            comments, rows, following = following, [], []
        elif following:
            comments += following
            following = []
        rows.append((number, line))
        target, after_blank = following, False
    if rows:
        yield comments, rows, rows[0][0]
    if target:
        yield target, [], first_line


def _opens_sentence(comments: list[str], line: str) -> bool:
    """Whether comments separated by a blank line belong to two entries."""
    key = line.partition("=")[0]
    return "=" in line and any(comment.partition("=")[0] == key for comment in comments)


def _restarts(rows: list[_Row], line: str, after_blank: bool) -> bool:
    previous, current = rows[-1][1].split(None, 1)[0], line.split(None, 1)[0]
    if not (after_blank or previous[0].isdecimal()):
        return False
    if current == "1" or current.startswith(("1-", "0.1")):
        return not previous.startswith(("1-", "0.")) or previous == current
    if not after_blank:
        return False
    before, now = _LEADING_NUMBER.match(previous), _LEADING_NUMBER.match(current)
    return not (before and now and 0 <= int(now[0]) - int(before[0]) <= 1)


def _parse(sentence: DependencySentence, rows: list[_Row], relations: bool) -> None:
    tokens, file = sentence.tokens, sentence.position.file
    if len(rows) > MAX_WORDS:
        raise InputError(sentence.position, "limit", f"more than {MAX_WORDS:,} words in a sentence")
    heads = []
    numbers = _NUMBERS
    for row in rows:
        text = row[1]
        cells = (text.rstrip(" ") if text[-1] == " " else text).split("\t")
        if len(cells) != 10:
            cells = _ten_cells(sentence, row, cells)
        name, form, lemma, upos, xpos, feats, head, relation, deps, misc = cells
        number = numbers.get(name)
        if number != len(tokens) + 1 or not number:
            _add_other_row(sentence, row, cells)
            continue
        head_number = numbers.get(head)
        if not relations:
            pass
        elif head_number is not None:
            heads.append(head_number)
        elif head != BLANK:
            if head.isdecimal():
                raise _error(file, row, _HEAD, "head-out-of-range", f"head out of range: {head}")
            raise _error(file, row, _HEAD, "syntax", f"HEAD must be a number, not {head!r}")
        tokens.append(
            Token(number, form, lemma, upos, xpos, feats, head_number, relation, deps, misc, row[0])
        )
    if sentence.multiwords and sentence.multiwords[-1].last > len(tokens):
        raise _error(file, rows[-1], _ID, "syntax", "the sentence ends inside a multiword token")
    if rows and not tokens:
        raise _error(file, rows[0], _ID, "syntax", "a sentence with no words")
    if heads and len(heads) < len(tokens):
        bare = tokens[[token.head for token in tokens].index(None)]
        raise _error(file, _row_of(bare, rows), _HEAD, "no-head", f"word {bare.id} has no head")
    if fault := structural_fault(tuple(heads)):
        raise _error(file, _row_of(tokens[fault.token - 1], rows), _HEAD, fault.rule, fault.message)


def _row_of(token: Token, rows: list[_Row]) -> _Row:
    return token.line, dict(rows)[token.line]


def _ten_cells(sentence: DependencySentence, row: _Row, cells: list[str]) -> list[str]:
    if len(cells) > 10 and not any(cells[10:]):
        sentence.line_end = "\t" * (len(cells) - 10)
        return cells[:10]
    if len(cells) == 8 and cells[_HEAD].isdecimal():
        # CoNLL-X parsers often leave out the last two columns.
        return [*cells, BLANK, BLANK]
    if len(cells) == 1 and len(spaced := row[1].split()) == 10:
        return spaced
    message = f"a row needs 10 columns, parted by tabs; this has {len(cells)}"
    raise _error(sentence.position.file, row, _ID, "syntax", message)


def _add_other_row(sentence: DependencySentence, row: _Row, cells: list[str]) -> None:
    file, done = sentence.position.file, len(sentence.tokens)
    match = _OTHER_ID.fullmatch(cells[_ID])
    if not match and cells[_ID].isdecimal():
        message = f"skipped or repeated index: {cells[_ID]} where {done + 1} is due"
        raise _error(file, row, _ID, "index", message)
    if not match:
        raise _error(file, row, _ID, "syntax", f"{cells[_ID][:30]!r} is not an ID")
    first, second = int(match[1]), int(match[3])
    covered = sentence.multiwords[-1].last if sentence.multiwords else 0
    if match[2] == "." and first == done:
        sentence.empty_nodes = [*sentence.empty_nodes, EmptyNode(first, cells)]
    elif match[2] == "-" and covered < first == done + 1 <= second:
        sentence.multiwords = [*sentence.multiwords, Multiword(first, second, cells[1], cells[2:])]
    else:
        raise _error(file, row, _ID, "index", f"{cells[_ID]} cannot follow word {done}")


def _error(file: str, row: _Row, cell: int, rule: str, message: str) -> InputError:
    number, text = row
    column = sum(len(before) + 1 for before in text.split("\t")[:-1][:cell]) + 1
    return InputError(Position(file, number, column), rule, message, excerpt(text, column))


def write(sentences: Iterable[DependencySentence]) -> Iterator[str]:
    return map(format_sentence, sentences)


def format_sentence(sentence: DependencySentence) -> str:
    if sentence.unread:
        return "\n".join([*sentence.comment_text(), sentence.unread, "\n"])
    rows = [
        f"{t.id}\t{t.form}\t{t.lemma}\t{t.upos}\t{t.xpos}\t{t.feats}\t"
        f"{BLANK if t.head is None else t.head}\t{t.relation}\t{t.deps}\t{t.misc}"
        for t in sentence.tokens
    ]
    if sentence.multiwords or sentence.empty_nodes:
        others = [(node.after, node.columns) for node in sentence.empty_nodes]
        others += [
            (m.first - 1, [f"{m.first}-{m.last}", m.form, *m.columns]) for m in sentence.multiwords
        ]
        others.sort(key=itemgetter(0))
        for place, cells in reversed(others):
            rows.insert(place, "\t".join(cells))
    body = (sentence.line_end + "\n").join([*rows, ""])
    if body.count("\n") != len(rows) or body.count("\t") != len(rows) * (
        9 + len(sentence.line_end)
    ):
        raise TreebridgeError(f"{sentence.position}: a column holds a tab or a line break")
    return "\n".join([*sentence.comment_text(), body]) + "\n"
