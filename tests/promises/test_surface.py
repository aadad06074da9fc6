"""A program written for any release runs on this code."""

import contextlib
import copy
import inspect
import json

import pytest
from promises import surface

import treebridge

from support import FIXTURES, ROOT

RECORDS = sorted(FIXTURES.glob("released/*/surface.json"))


@pytest.fixture(scope="module")
def current():
    with contextlib.chdir(ROOT):
        return surface.describe(ROOT)


@pytest.mark.parametrize("record", RECORDS, ids=lambda path: path.parent.name)
def test_nothing_released_is_broken(record, current):
    faults = surface.breaks(json.loads(record.read_text("utf-8")), current)
    assert not faults, "\n".join(faults)


def test_a_release_is_recorded_and_every_public_class_has_a_sample(current):
    assert RECORDS
    classes = {name for name in treebridge.__all__ if inspect.isclass(getattr(treebridge, name))}
    assert classes <= current["attributes"].keys()


@pytest.mark.parametrize(
    ("function", "compatible"),
    [
        (lambda a, b=1, *, c=2: None, True),
        (lambda a, b=1, new=0, *, newer=0, c=2: None, True),
        (lambda a=0, b=1, c=2, **more: None, True),
        (lambda a, b=1: None, False),
        (lambda renamed, b=1, *, c=2: None, False),
        (lambda a, b=1, *, renamed=2: None, False),
        (lambda a, new=0, b=1, *, c=2: None, False),
        (lambda a, *, b=1, c=2: None, False),
        (lambda a, /, b=1, *, c=2: None, False),
        (lambda a, b=1, *, c=2, new: None, False),
        (lambda a, b, *, c=2: None, False),
        (lambda a, b=1, *, c=3: None, False),
    ],
)
def test_changes_of_parameters_are_judged(function, compatible):
    released = surface.parameters_of(lambda a, b=1, *, c=2: None)
    faults = surface.COMPARISONS["parameters"](released, surface.parameters_of(function))
    assert (not faults) == compatible


@pytest.mark.parametrize(
    ("section", "name", "change"),
    [
        ("names", "treebridge.__all__", lambda names: names.remove("load")),
        ("names", "rules", list.pop),
        ("bases", "Utterance", list.pop),
        ("attributes", "CgelResult.metrics[]", lambda names: names.remove("f1")),
        ("tuple fields", "Finding", list.reverse),
        ("tuple fields", "Analysis", lambda names: names.append("more")),
        ("flags", "treebridge eval --format", lambda flag: flag["choices"].remove("csv")),
        ("flags", "treebridge eval --output", lambda flag: flag["same as"].clear()),
        ("flags", "treebridge eval --tags", lambda flag: flag.update(values=1)),
        ("required arguments", "treebridge tag", lambda names: names.append("--model")),
        ("JSON keys", "CgelResult.to_dict()", lambda keys: keys.remove(".metrics.gap.f1")),
        ("columns", "CgelResult.to_frame()", list.reverse),
    ],
)
def test_a_change_is_caught(current, section, name, change):
    changed = copy.deepcopy(current)
    change(changed[section][name])
    (fault,) = surface.breaks(current, changed)
    assert fault.startswith(f"{section}: {name}: ")
    del changed[section][name]
    assert surface.breaks(current, changed) == [f"{section}: {name}: it is gone"]


def test_additions_pass(current):
    grown = copy.deepcopy(current)
    for section in ("names", "bases", "attributes", "JSON keys", "columns"):
        for names in grown[section].values():
            names.append("new")
    grown["flags"]["treebridge eval --format"]["choices"].append("new")
    grown["flags"]["treebridge eval --new"] = {"values": 0, "choices": None, "same as": []}
    assert surface.breaks(current, grown) == []


def test_a_method_taken_from_the_code_is_caught(current, monkeypatch):
    monkeypatch.chdir(ROOT)
    monkeypatch.delattr(treebridge.ChartAnalysis, "to_featstruct")
    faults = surface.breaks(current, surface.describe(ROOT))
    assert "attributes: ChartAnalysis: to_featstruct is gone" in faults
