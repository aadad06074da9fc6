"""What a scorer declares, what it is given, and the options that several scorers share."""

from __future__ import annotations

from collections.abc import Callable, Iterable, Mapping, Sequence
from functools import partial
from typing import Any, NamedTuple

from treebridge.metrics.results import Result
from treebridge.metrics.sides import Side
from treebridge.model.diagnostics import TreebridgeError
from treebridge.model.options import Option, comma_list
from treebridge.report.scores import render
from treebridge.report.tables import Block


def _tier_names(text: str) -> list[str]:
    names = comma_list(text)
    if len(names) not in (1, 2):
        raise ValueError("give the tiers as in trn,grt")
    return names if len(names) == 2 else [*names, "gra"]


BASELINE = Option("--baseline", "test whether the prediction differs from this one", "OTHER")
HTML = Option("--html", "also write a page that draws every disagreement", "FILE")
BY = Option("--by", "break the scores down", "LIST", comma_list)
CONFUSIONS = Option("--confusions", "list every confusion, not only the commonest")
# These belong to eval itself, and not to any one scorer.
GENERAL_OPTIONS = (BASELINE, BY, CONFUSIONS, HTML)

ERRORS = Option("--errors", "list every wrong word in its context")
GOLD_TIERS = Option("--gold-tiers", "the CHAT tiers of gold alone", "MOR,GRA", _tier_names)
PRED_TIERS = Option("--pred-tiers", "the CHAT tiers of pred alone", "MOR,GRA", _tier_names)


class Request(NamedTuple):
    """One evaluation, as a scorer is given it."""

    # Gold, then the prediction or the other annotations, then the baseline if there is one.
    sides: Sequence[Side]
    # By name, the values of the options that were given.
    options: Mapping[str, Any]
    # The tables of the result that were asked for, beyond the main one.
    tables: Sequence[str]
    output_format: str
    resamples: int
    seed: int
    jobs: int

    def common_arguments(self) -> dict[str, Any]:
        """The arguments that every `evaluate_...` function in `metrics` takes."""
        gold, pred, *baseline = self.sides
        return {
            "gold": gold,
            "pred": pred,
            "baseline": baseline[0] if baseline else None,
            "resamples": self.resamples,
            "seed": self.seed,
            "jobs": self.jobs,
        }

    def render(self, result: Result, blocks: Callable[..., list[Block]]) -> str:
        """The report in the format asked for. `blocks(result, tables)` is the report for people."""
        return render(result, self.output_format, self.tables, partial(blocks, result, self.tables))


class Scorer(NamedTuple):
    """A kind of score: when it applies, what can be asked of it, and how it is computed."""

    # The heading of its options in the help.
    title: str
    # What ends the message "--flag does not apply to ...".
    subject: str
    # The formats that it reads. Gold in one of them selects it, unless it has a switch.
    formats: Sequence[str]
    score: Callable[[Request], Result]
    # Both of these are given the result of `score`.
    report: Callable[[Any, Request], str]
    page: Callable[[Any, Request], Iterable[str]] | None = None
    # The option that selects it, in place of the scorer that gold's format would select.
    switch: Option | None = None
    # The other options that it accepts. One whose metavar is FILE names a file that it reads.
    options: Sequence[Option] = ()
    # The switches that ask for the result's table of the same name.
    listings: Sequence[Option] = ()
    # The switches with which its report is text, whatever the suffix of the output file.
    text_only: Sequence[Option] = ()
    # For each value of --by, the result's table that it asks for; and its part of the help on --by.
    breakdowns: Mapping[str, str] = {}
    breakdowns_help: str = ""
    # If it does not read heads and relations, faults in them are no errors.
    reads_relations: bool = True
    # The scorer that takes over when three or more files are compared.
    agreement: Scorer | None = None

    @property
    def declared_options(self) -> list[Option]:
        return [self.switch, *self.options] if self.switch else list(self.options)

    def accepts(self, option: Option) -> bool:
        if option == HTML:
            return self.page is not None
        return option in self.declared_options or option in self.listings


def refuse(given: Mapping[str, Any], options: Iterable[Option], subject: str) -> None:
    """Raises an error that names the first of `options` that was given."""
    for option in options:
        value = given.get(option.name)
        if value or (value is False and option.negatable):
            raise TreebridgeError(f"{option.spelled(value)} does not apply to {subject}")
