"""A whole evaluation of files: which scorer applies, what it compares, and its report and page."""

from __future__ import annotations

from collections.abc import Mapping, Sequence
from dataclasses import replace
from itertools import chain
from pathlib import Path
from typing import Any, NamedTuple

from treebridge.formats.corpus import DEFAULTS, Document, ReadOptions
from treebridge.formats.io.output import write_file
from treebridge.formats.registry import FORMAT_NAMES, SUFFIXES
from treebridge.metrics.resampling import DEFAULT_RESAMPLES, DEFAULT_SEED
from treebridge.metrics.results import Result
from treebridge.metrics.sides import Side
from treebridge.model.diagnostics import TreebridgeError
from treebridge.model.options import Option
from treebridge.model.suggestions import require_choice
from treebridge.pipeline.paths import check_paths
from treebridge.pipeline.scorers import all_scorers
from treebridge.pipeline.scorers.scorer import (
    BASELINE,
    BY,
    CONFUSIONS,
    GENERAL_OPTIONS,
    HTML,
    Request,
    Scorer,
    refuse,
)
from treebridge.pipeline.workers import worker_count
from treebridge.report.scores import FORMATS

# By name, the values of the options that were given.
Given = Mapping[str, Any]


class Evaluation(NamedTuple):
    result: Result
    report: str


def scorer_options() -> list[Option]:
    """The options that any scorer declares, each once."""
    options = (option for scorer in all_scorers() for option in scorer.declared_options)
    return list({option.flag: option for option in options}.values())


def files_named_in(options: Given) -> list[str]:
    """The files that an evaluation reads besides its inputs."""
    naming = [BASELINE, *(option for option in scorer_options() if option.metavar == "FILE")]
    return [options[option.name] for option in naming if option.name in options]


def output_formats(options: Given) -> Sequence[str]:
    """The formats in which the report can be given with these options."""
    switches = (switch for scorer in all_scorers() for switch in scorer.text_only)
    return ["text"] if any(options.get(switch.name) for switch in switches) else FORMATS


def evaluate(
    inputs: Sequence[str],
    options: Given,
    *,
    read_options: ReadOptions = DEFAULTS,
    output_format: str = "text",
    resamples: int = DEFAULT_RESAMPLES,
    seed: int = DEFAULT_SEED,
    jobs: int = 1,
) -> Evaluation:
    """Scores files or folders, gold first, and writes the page if the option `html` names one.

    `options` may hold `GENERAL_OPTIONS` and `scorer_options()`. With `jobs=0`, the size of the
    input decides how many files are worked on at once.
    """
    known = [option.name for option in (*GENERAL_OPTIONS, *scorer_options())]
    for name in options:
        require_choice("option", name, known)
    require_choice("output format", output_format, FORMATS)
    page = options.get(HTML.name)
    check_paths([*inputs, *files_named_in(options)], page)
    if page and Path(page).suffix.lower() in chain(*SUFFIXES.values()):
        raise TreebridgeError(f"--html takes the page's name, such as report.html, not {page}")

    scorer = next((s for s in all_scorers() if s.switch and options.get(s.switch.name)), None)
    if scorer:
        formats = scorer.formats
        read_options = read_options._replace(relations=scorer.reads_relations)
    else:
        formats = [read_options.format] if read_options.format else list(FORMAT_NAMES)
    gold_options, pred_options = _options_of_sides(read_options, options, len(inputs))
    gold = Side.of(inputs[0], formats, gold_options)
    jobs = worker_count(jobs, gold.parts)
    gold = gold.opened()
    scorer = scorer or _scorer_for(gold)
    sides = _sides(replace(gold, formats=scorer.formats), inputs[1:], pred_options, options)

    _refuse_options_of_others(scorer, options)
    if len(inputs) > 2 and scorer.agreement:
        _refuse_options_for_two_files(scorer, scorer.agreement, options)
        scorer, tables = scorer.agreement, []
    else:
        tables = _tables_asked_for(scorer, options)
        if len(inputs) > 2:
            raise TreebridgeError("three or more files can be compared only if they are .cgel")
    if page:
        # The page reads the sentences again.
        for part in (side.parts[0] for side in sides if len(side.parts) == 1):
            if isinstance(part, Document):
                part.keep_if_small()
    request = Request(sides, options, tables, output_format, resamples, seed, jobs)
    result = scorer.score(request)
    if page and scorer.page:
        write_file(page, scorer.page(result, request))
    return Evaluation(result, scorer.report(result, request))


def _options_of_sides(
    shared: ReadOptions, options: Given, input_count: int
) -> tuple[ReadOptions, ReadOptions]:
    """How gold is read, and how the other sides are."""
    gold = pred = shared
    if tiers := options.get("gold_tiers"):
        gold = shared._replace(mor_tier=tiers[0], gra_tier=tiers[1])
    if tiers := options.get("pred_tiers"):
        pred = shared._replace(mor_tier=tiers[0], gra_tier=tiers[1])
    elif input_count == 1:
        # In a lone transcript, the tiers named are gold and the usual ones are the prediction.
        pred = shared._replace(mor_tier=None, gra_tier=None)
    return gold, pred


def _scorer_for(gold: Side) -> Scorer:
    """The scorer that the format of gold's files selects."""
    found = gold.formats_found()
    for scorer in all_scorers():
        if not scorer.switch and found <= set(scorer.formats):
            return scorer
    if len(found) > 1:
        raise TreebridgeError(f"{gold.name} holds files of several formats; choose with --from")
    raise TreebridgeError(f"{gold.name} is {FORMAT_NAMES[found.pop()]}, which cannot be scored")


def _sides(
    gold: Side, others: Sequence[str], pred_options: ReadOptions, options: Given
) -> list[Side]:
    """Gold, the predictions and the baseline."""
    if others:
        sides = [gold, *(Side.of(name, gold.formats, pred_options) for name in others)]
    elif gold.formats_found() == {"chat"} and gold.options._replace(folder=None) != pred_options:
        sides = [gold, gold.read_with(pred_options)]
    else:
        raise TreebridgeError(
            "give gold and a prediction, or one transcript and its gold tiers: "
            "--mor-tier trn --gra-tier grt. To judge one file by eye, use treebridge show --review"
        )
    if (baseline := options.get(BASELINE.name)) is not None:
        sides.append(Side.of(baseline, gold.formats, pred_options))
    return sides


def _refuse_options_of_others(scorer: Scorer, options: Given) -> None:
    candidates = (*scorer_options(), CONFUSIONS, HTML)
    refuse(options, (option for option in candidates if not scorer.accepts(option)), scorer.subject)


def _refuse_options_for_two_files(scorer: Scorer, agreement: Scorer, options: Given) -> None:
    candidates = (BASELINE, BY, CONFUSIONS, *scorer.options, HTML)
    refused = (option for option in candidates if not agreement.accepts(option))
    refuse(options, refused, agreement.subject)


def _tables_asked_for(scorer: Scorer, options: Given) -> list[str]:
    tables = []
    for name in options.get(BY.name, ()):
        require_choice("breakdown", name, scorer.breakdowns)
        tables.append(scorer.breakdowns[name])
    tables += (switch.name for switch in scorer.listings if options.get(switch.name))
    return list(dict.fromkeys(tables))
