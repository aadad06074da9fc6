"""Describes what programs can rely on in the installed Treebridge, and compares two descriptions.

Only public entry points are used, so that any release can be described in the same way.
"""

import argparse
import ast
import contextlib
import functools
import importlib.metadata
import inspect
import io
import json
import re
import sys
import warnings
from collections.abc import Mapping
from pathlib import Path
from unittest import mock

import treebridge
from treebridge.cli.main import main

GOLD, PRED, THIRD = (f"fixtures/{name}.cgel" for name in ("gold", "pred", "third"))
SNACK, RAW, GARDEN = "fixtures/snack.cha", "fixtures/raw.cha", "fixtures/garden.conllu"
GOLD_PTB, PRED_PTB = "fixtures/gold.ptb", "fixtures/pred.ptb"
FAULTY, TOY = "fixtures/faulty.cgel", "fixtures/toy"
INPUTS = "fixtures/released/inputs"
BROKEN = f"{INPUTS}/broken.cgel"
GROUPS = "speaker,role,child,file,age,length"

# Each of these is run with `--format json`, and with `--format csv` if the command has that.
REPORTS = [
    f"eval {GOLD} {PRED} --per-tree --confusions --by category,function,length --baseline {THIRD}",
    f"eval {BROKEN} {BROKEN}",
    f"eval {GOLD} {PRED} {THIRD}",
    f"eval {GOLD_PTB} {PRED_PTB} --by category --baseline {GOLD_PTB}",
    f"eval {SNACK} --mor-tier trn --gra-tier grt --errors --by {GROUPS}",
    f"eval {GARDEN} {GARDEN} --baseline {GARDEN}",
    f"eval {SNACK} {INPUTS}/mistagged.cha --tags --errors --by category,{GROUPS}",
    f"validate {FAULTY}",
    f"stats {GOLD} --by file",
    f"stats {SNACK} --by speaker",
    f"tag {RAW} --grammar {TOY} --unknown",
    f"crossval {SNACK} --folds 2 --preset reference --jobs 1",
]
CONVERSIONS = {
    SNACK: "chat2conllu chat2cgel chat2chat",
    GARDEN: "conllu2chat conllu2cgel conllu2conllu",
    GOLD: "cgel2conllu cgel2chat cgel2ptb cgel2penman cgel2cgel",
    GOLD_PTB: "ptb2cgel ptb2ptb",
}
# The keys of these JSON objects come from the data.
KEYED_BY_LABEL = ("categories", "functions", "lengths", "relations")
# These attributes must exist, but they hold an engine's inner workings, which may change.
OPAQUE = (
    "ChartParser.grammar",
    "ChartParser.model",
    "ChartParser.passes",
    "Grammar.postmortem",
    "Grammar.prepost",
    "Parser.model",
    "Tagger.model",
)
PROTOCOLS = ("__contains__", "__getitem__", "__iter__", "__len__")
INHERITED = (tuple, Exception, str)


def run(*words):
    """Run a command in this process, and return its exit status and standard output."""
    out = io.StringIO()
    with contextlib.redirect_stdout(out), contextlib.redirect_stderr(io.StringIO()):
        try:
            status = main([str(word) for word in words])
        except SystemExit as stop:
            status = stop.code
    return status, out.getvalue()


def _constructor_in_source(cls):
    """A compiled class has no signature, so its `__init__` is read from the source beside it."""
    module = sys.modules[cls.__module__]
    compiled = Path(module.__file__)
    source = compiled.with_name(f"{compiled.name.partition('.')[0]}.py").read_text("utf-8")
    (definition,) = (n for n in ast.parse(source).body if getattr(n, "name", "") == cls.__name__)
    (init,) = (n for n in definition.body if getattr(n, "name", "") == "__init__")
    names = dict(vars(module))
    exec(f"from __future__ import annotations\n{ast.unparse(init)}", names)
    return names["__init__"]


def signature_of(function):
    """The signature of a function, method or class, without `self`."""
    if inspect.isclass(function) and not function.__module__.startswith("builtins"):
        if not getattr(sys.modules[function.__module__], "__file__", ".py").endswith(".py"):
            function = _constructor_in_source(function)
        elif issubclass(function, Exception):
            function = function.__init__
    signature = inspect.signature(function)
    return signature.replace(
        parameters=[p for p in signature.parameters.values() if p.name != "self"]
    )


def parameters_of(function):
    """The parameters as Python writes them, with `/` and `*` but without annotations."""
    written = []
    for parameter in signature_of(function).parameters.values():
        text = str(parameter.replace(annotation=parameter.empty, default=parameter.empty))
        if parameter.default is not parameter.empty:
            default = parameter.default
            text += "=<function>" if callable(default) else f"={default!r}"
        if parameter.kind is parameter.KEYWORD_ONLY and not any(w[0] == "*" for w in written):
            written.append("*")
        written.append(text)
        if parameter.kind is parameter.POSITIONAL_ONLY:
            written = [*(w for w in written if w != "/"), "/"]
    return written


def _is_ours(cls):
    return cls.__module__.partition(".")[0] == "treebridge"


def public_members(item):
    """The public names of a class or an object, less those of the built-in type that it extends."""
    cls = item if inspect.isclass(item) else type(item)
    built_in = {name for base in INHERITED if issubclass(cls, base) for name in dir(base)}
    built_in -= set(getattr(cls, "_fields", ()))
    return [name for name in dir(item) if not name.startswith("_") and name not in built_in]


def is_method(cls, name):
    member = getattr(cls, name, None)
    return inspect.isroutine(member) and not isinstance(member, functools.cached_property)


def _results():
    t, tiers = treebridge, ("trn", "grt")
    by = GROUPS.split(",")
    return [
        t.evaluate_cgel(GOLD, PRED, baseline=THIRD),
        t.evaluate_cgel(BROKEN, BROKEN),
        t.agreement([GOLD, PRED, THIRD]),
        t.evaluate_brackets(GOLD_PTB, PRED_PTB, baseline=GOLD_PTB),
        t.evaluate_dependencies(SNACK, SNACK, baseline=SNACK, gold_tiers=tiers, by=by, errors=True),
        t.evaluate_tags(SNACK, f"{INPUTS}/mistagged.cha", baseline=SNACK, by=by, errors=True),
    ]


def _samples(results):
    """Objects of every public class, and what the functions return, by the call that gives them."""
    t = treebridge
    gold, pred, utterances = (list(t.load(path)) for path in (GOLD, PRED, SNACK))
    pairs = [*zip(gold, pred, strict=True), *zip(pred, gold, strict=True)]
    parser, chart_parser = t.load_parser("talkbank"), t.load_chart_parser("fixtures/small.grammar")
    broken = list(t.load(BROKEN, errors="keep"))
    (with_empty_node,) = t.loads("1\ta" + "\t_" * 8 + "\n1.1\tb" + "\t_" * 8 + "\n", "conllu")
    return {
        "": [
            *results,
            *gold,
            *broken,
            *utterances,
            *t.load(GARDEN),
            with_empty_node,
            t.Sentence(),
            t.TreebridgeError("cause"),
            [t.InputError.of(tree.error) for tree in broken if tree.error],
            t.statistics(GOLD),
            t.find_faults(FAULTY),
            t.load_tagger(grammar=t.load_grammar(TOY)),
            parser,
            parser.analyses(utterances[:1]),
            chart_parser,
            chart_parser.best(next(t.load(f"{INPUTS}/attachments.cha"))),
        ],
        "align()": [t.align(*pair) for pair in pairs],
        "CgelResult.edits()": results[0].edits(),
        "Utterance.items()": utterances[0].items(),
        # Programs distinguish the kinds of edit by the names of their classes.
        **{
            f"edit_script()[{type(edit).__name__}]": edit
            for pair in pairs
            for edit in t.edit_script(*pair)
        },
    }


def _describe_objects(facts, samples):
    """Name an object by its public class, or else by the attributes that lead to it.

    A class that is not public may then be renamed or moved.
    """
    seen = {}

    def visit(path, item):
        cls = type(item)
        if isinstance(item, dict) or not _is_ours(cls):
            if isinstance(item, Mapping | list | tuple):
                for inner in item.values() if isinstance(item, Mapping) else item:
                    visit(f"{path}[]", inner)
            return
        if cls.__name__ in treebridge.__all__ and cls is getattr(treebridge, cls.__name__):
            path = cls.__name__
        if (path, id(item)) in seen or path.count(".") > 5:
            return
        # Holding on to the object keeps its id from being used again.
        seen[path, id(item)] = item
        if isinstance(item, tuple):
            facts["tuple fields"][path] = list(item._fields)
        attributes = facts["attributes"].setdefault(path, [])
        protocols = [name for name in PROTOCOLS if hasattr(cls, name)]
        for name in public_members(item) + ([] if isinstance(item, tuple) else protocols):
            # A program has no use for the constructors of a class that it cannot import.
            if path not in treebridge.__all__ and inspect.ismethod(getattr(cls, name, None)):
                continue
            if name not in attributes:
                attributes.append(name)
                if is_method(cls, name) and name not in protocols:
                    facts["parameters"][f"{path}.{name}"] = parameters_of(getattr(item, name))
            if not is_method(cls, name) and f"{path}.{name}" not in OPAQUE:
                # The base class of sentences leaves some properties to its subclasses.
                with contextlib.suppress(NotImplementedError):
                    visit(f"{path}.{name}", getattr(item, name, None))

    for path, item in samples.items():
        visit(path, item)


def _parser_behind(*words):
    """The ArgumentParser that would print the help, wherever it is built."""
    with mock.patch.object(argparse.ArgumentParser, "print_help", autospec=True) as print_help:
        run(*words, "--help")
    return print_help.call_args.args[0]


def _describe_command(facts, *words):
    """Returns the choices of each argument."""
    name, choices = " ".join(["treebridge", *words]), {}
    required = facts["required arguments"][name] = []
    positionals = 0
    for action in _parser_behind(*words)._actions:
        labels = action.option_strings
        if not labels:
            positionals += 1
            labels = [f"argument {positionals}"]
        if action.required and action.nargs not in ("*", "?"):
            required.append(labels[-1])
        for label in labels:
            choices[label] = None if action.choices is None else sorted(map(str, action.choices))
            facts["flags"][f"{name} {label}"] = {
                "values": 1 if action.nargs is None else action.nargs,
                "choices": choices[label],
                "same as": [other for other in labels if other != label],
            }
    return choices


def key_paths(value, path=""):
    if isinstance(value, list):
        return {found for item in value for found in key_paths(item, f"{path}[]")}
    paths = set()
    if isinstance(value, dict):
        steps = path.split(".")
        from_data = steps[-1] in KEYED_BY_LABEL or steps[-2:-1] == ["by"]
        for key, item in value.items():
            inner = f"{path}.{'*' if from_data else key}"
            paths |= {inner} | key_paths(item, inner)
    return paths


def _describe_output(facts, results, formats):
    keys, columns = facts["JSON keys"], facts["columns"]
    for line in REPORTS:
        command, *rest = line.split()
        keys[line] = sorted(key_paths(json.loads(run(command, *rest, "--format", "json")[1])))
        if "csv" in formats[command]:
            columns[line] = run(command, *rest, "--format", "csv")[1].splitlines()[0].split(",")
    counted = treebridge.statistics(SNACK, "speaker")
    for result in [*results, counted]:
        name = type(result).__name__
        known = keys.get(f"{name}.to_dict()", ())
        keys[f"{name}.to_dict()"] = sorted({*known, *key_paths(result.to_dict())})
        columns.setdefault(f"{name}.to_frame()", list(result.to_frame()))
        for table in ("sizes", "labels") if result is counted else result.all_tables():
            columns.setdefault(f"{name}.to_frame({table!r})", list(result.to_frame(table)))
    for path in (GOLD, GOLD_PTB, SNACK, GARDEN):
        columns[f"to_frame({path!r})"] = list(treebridge.to_frame(path))


def describe(checkout):
    """The surface, as sections of named facts. Run it from the repository's root."""
    facts = {section: {} for section in COMPARISONS}
    hooks = Path(checkout, ".pre-commit-hooks.yaml").read_text("utf-8")
    rules = [line.split() for line in run("validate", "--list-rules")[1].splitlines()]
    rules = [rule for rule in rules if rule and re.fullmatch(r"[A-Z]\d+", rule[0])]
    facts["names"] = {
        "treebridge.__all__": list(treebridge.__all__),
        "console scripts": sorted(importlib.metadata.distribution("treebridge").entry_points.names),
        "pre-commit hooks": re.findall(r"^- id: (\S+)", hooks, re.MULTILINE),
        "rules": [f"{code} {family}" for code, family, *_ in rules],
        "conversions": [
            direction
            for path, directions in CONVERSIONS.items()
            for direction in directions.split()
            if run("convert", direction, path)[1]
        ],
    }
    public = {name: getattr(treebridge, name) for name in treebridge.__all__}
    bases = {name: item for name, item in public.items() if inspect.isclass(item)}
    bases |= {"Exception": Exception, "tuple": tuple}
    for name, item in public.items():
        facts["parameters"][name] = parameters_of(item)
        if inspect.isclass(item):
            facts["bases"][name] = [b for b in bases if b != name and issubclass(item, bases[b])]
    with warnings.catch_warnings(action="ignore"):
        results = _results()
        _describe_objects(facts, _samples(results))
        commands = _describe_command(facts)["argument 1"]
        formats = {name: _describe_command(facts, name).get("--format") for name in commands}
        _describe_output(facts, results, formats)
    return {section: dict(sorted(named.items())) for section, named in facts.items()}


def _lost(released, current):
    return [f"{item} is gone" for item in released if item not in current]


def _lost_or_reordered(released, current):
    kept = [item for item in current if item in released]
    return _lost(released, current) or _changed(released, kept)


def _changed(released, current):
    return [] if released == current else [f"{released} became {current}"]


def _newly_required(released, current):
    return [f"{item} is now required" for item in current if item not in released]


def _parsed(parameters):
    """The names that can be given by position, those that can by keyword, and the defaults."""
    names = [text.partition("=")[0] for text in parameters]
    star = next((place for place, name in enumerate(names) if name[0] == "*"), len(names))
    slash = names.index("/") if "/" in names else 0
    defaults = dict(text.partition("=")[::2] for text in parameters if text not in ("*", "/"))
    by_position = [name for name in names[:star] if name != "/"]
    return by_position, [name for name in names[slash:] if name in defaults], defaults


def _broken_calls(released, current):
    old_positions, old_keywords, old_defaults = _parsed(released)
    positions, keywords, defaults = _parsed(current)
    faults = _changed(old_positions, positions[: len(old_positions)])
    faults += _lost(old_keywords, keywords)
    for name, default in defaults.items():
        if name not in old_defaults and not default and name[0] != "*":
            faults.append(f"{name} is new and required")
        elif old_defaults.get(name) and default != old_defaults[name]:
            faults.append(f"the default of {name} was {old_defaults[name]}")
    return faults


def _broken_flag(released, current):
    wider = {1: ("?", "+", "*"), "?": ("*",), "+": ("*",)}.get(released["values"], ())
    faults = _lost(released["same as"], current["same as"])
    if current["values"] not in wider:
        faults += _changed(released["values"], current["values"])
    if current["choices"] is not None:
        faults += _lost(released["choices"] or ["the free choice of a value"], current["choices"])
    return faults


COMPARISONS = {
    "names": _lost,
    "bases": _lost,
    "parameters": _broken_calls,
    "attributes": _lost,
    # Even a field added at the end breaks a program that unpacks the tuple.
    "tuple fields": _changed,
    "flags": _broken_flag,
    "required arguments": _newly_required,
    "JSON keys": _lost,
    "columns": _lost_or_reordered,
}


def breaks(released, current):
    """A line for each way in which a program written for `released` could fail on `current`."""
    faults = []
    for section, compare in COMPARISONS.items():
        for name, fact in released[section].items():
            now = current[section].get(name)
            causes = ["it is gone"] if now is None else compare(fact, now)
            faults += [f"{section}: {name}: {cause}" for cause in causes]
    return faults


def as_text(sections):
    """JSON with a line for each fact."""
    dump = functools.partial(json.dumps, ensure_ascii=False)
    blocks = []
    for section, named in sections.items():
        lines = ",\n".join(f"    {dump(name)}: {dump(fact)}" for name, fact in named.items())
        blocks.append(f"  {dump(section)}: {{\n{lines}\n  }}")
    return "{\n" + ",\n".join(blocks) + "\n}\n"
