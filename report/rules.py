"""The validator's rules, listed and explained."""

from __future__ import annotations

from textwrap import dedent

from treebridge.formats.files import dumps, loads
from treebridge.model.diagnostics import TreebridgeError
from treebridge.validate.registry import codes_of, every_rule
from treebridge.validate.rule import Rule


def list_rules() -> str:
    return "".join(
        f"{rule.code}  {family:<12}  {rule.severity:<7}  {rule.summary}\n"
        for family, rule in every_rule()
    )


def explain(name: str) -> str:
    """The explanation of a rule, or of each rule in a family."""
    if not name:
        raise TreebridgeError("name a rule or a family to explain")
    codes = codes_of([name])
    return "\n".join(
        _explanation(family, rule) for family, rule in every_rule() if rule.code in codes
    )


def unindented(text: str) -> str:
    """A rule's explanation or example, without the indentation that it has in the code."""
    return dedent(text).strip("\n") + "\n"


def _explanation(family: str, rule: Rule) -> str:
    kind = f"{family}, {rule.severity}"
    if rule.is_optional:
        kind += ", off unless selected"
    text = f"{rule.code} ({kind}): {rule.summary}\n\n{unindented(rule.why)}"
    if rule.wrong:
        text += f"\nWrong:\n{_shown(rule.wrong)}\nRight:\n{_shown(rule.right)}"
    return text


def _shown(example: str) -> str:
    example = unindented(example)
    is_cgel = example.startswith(("(", "#")) and "\t" not in example
    if is_cgel:
        example = dumps(loads(example, "cgel", errors="keep"))
    return "".join(f"    {line}".rstrip() + "\n" for line in example.rstrip().splitlines())
