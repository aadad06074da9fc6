"""Every public name is documented, in its docstring and in the manual."""

import doctest
import inspect
import re
import textwrap

import pytest
from promises.surface import is_method, public_members, signature_of

import treebridge

from support import ROOT

PUBLIC = {name: getattr(treebridge, name) for name in treebridge.__all__}
FUNCTIONS = {name: item for name, item in PUBLIC.items() if not inspect.isclass(item)}
CLASSES = {name: item for name, item in PUBLIC.items() if inspect.isclass(item)}
MEMBERS = {f"{name}.{m}": (cls, m) for name, cls in CLASSES.items() for m in public_members(cls)}
METHODS = {name: getattr(*member) for name, member in MEMBERS.items() if is_method(*member)}
PROPERTIES = {
    name: getattr(*member)
    for name, member in MEMBERS.items()
    if type(getattr(*member)).__name__ in ("property", "cached_property")
}
DOCUMENTED = PUBLIC | METHODS | PROPERTIES


def docstring(item):
    """A method may inherit its docstring. A class needs its own, and not one that Python made."""
    if not inspect.isclass(item):
        return inspect.getdoc(item) or ""
    text = inspect.cleandoc(vars(item).get("__doc__") or "")
    return "" if text.startswith(f"{item.__name__}(") else text


def section(text, *titles):
    """The indented lines under these headings."""
    pattern = rf"^(?:{'|'.join(titles)}):\n((?:(?: .*)?\n)*)"
    return "".join(map(textwrap.dedent, re.findall(pattern, f"{text}\n", re.MULTILINE))).strip()


def entries(text, *titles):
    """The names that a section describes. `gold, pred: ...` describes two."""
    heads = re.findall(r"^([*\w]+(?:, \w+)*):\s+\S", section(text, *titles), re.MULTILINE)
    return {name.lstrip("*") for head in heads for name in head.split(", ")}


def omissions(function):
    text, signature = docstring(function), signature_of(function)
    described = entries(text, "Args")
    faults = [f"Args lacks {name}" for name in signature.parameters if name not in described]
    faults += [f"{name} is no parameter" for name in described - signature.parameters.keys()]
    if signature.return_annotation not in (None, "None") and not section(text, "Returns", "Yields"):
        faults.append("Returns or Yields is missing")
    return faults


def test_every_public_name_loads():
    for name, item in PUBLIC.items():
        assert item.__name__ == name


@pytest.mark.parametrize("name", DOCUMENTED)
def test_there_is_a_docstring(name):
    assert docstring(DOCUMENTED[name])


@pytest.mark.parametrize("name", FUNCTIONS | METHODS)
def test_the_arguments_and_the_result_are_described(name):
    assert omissions(DOCUMENTED[name]) == []


@pytest.mark.parametrize("name", CLASSES)
def test_what_a_class_is_made_from_is_described(name):
    cls = CLASSES[name]
    texts = [docstring(base) for base in cls.__mro__] + [docstring(cls.__init__)]
    described = {entry for text in texts for entry in entries(text, "Args", "Attributes")}
    parameters = signature_of(cls).parameters.values()
    named = {p.name for p in parameters if p.kind not in (p.VAR_POSITIONAL, p.VAR_KEYWORD)}
    assert named - described == set()


@pytest.mark.parametrize("name", FUNCTIONS)
def test_a_function_has_an_example(name):
    assert f"{name}(" in section(docstring(FUNCTIONS[name]), "Example", "Examples")
    assert ">>> " in section(docstring(FUNCTIONS[name]), "Example", "Examples")


@pytest.mark.parametrize("name", [n for n, item in DOCUMENTED.items() if ">>>" in docstring(item)])
def test_the_examples_run(name, monkeypatch):
    monkeypatch.chdir(ROOT)
    text = docstring(DOCUMENTED[name])
    examples = doctest.DocTestParser().get_doctest(text, {"treebridge": treebridge}, name, None, 0)
    outcome = doctest.DocTestRunner(optionflags=doctest.NORMALIZE_WHITESPACE).run(examples)
    assert outcome.attempted and not outcome.failed


def names_in_code_spans(page):
    """The names with which code spans begin, so that `loads(text)` does not count as `load`."""
    prose = re.sub(r"```.*?```", "", page, flags=re.DOTALL)
    spans = re.findall(r"`([^`]+)`", prose)
    matches = (re.fullmatch(r"(?:treebridge\.)?(\w+)(?:\(.*\))?", s, re.DOTALL) for s in spans)
    return {match[1] for match in matches if match}


def test_the_manual_lists_every_public_name():
    listed = names_in_code_spans((ROOT / "docs/python.md").read_text("utf-8"))
    assert PUBLIC.keys() - listed == set()


def test_omissions_would_be_seen():
    def function(path, encoding) -> str:
        """Read the path in its encoding.

        Args:
            path: The file, with
                encoding: a word in passing.
            former: A parameter that is gone.
        """

    assert omissions(function) == [
        "Args lacks encoding",
        "former is no parameter",
        "Returns or Yields is missing",
    ]
    assert names_in_code_spans("`loads(text)`, load, `Tree.root` and `Node`") == {"loads", "Node"}
