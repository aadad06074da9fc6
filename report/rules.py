"""The validator's rules, listed and explained."""

from __future__ import annotations

import tomllib
from pathlib import Path

from treebridge.model.diagnostics import TreebridgeError
from treebridge.validate.rules import OPTIONAL, RULES, codes_of


def rule_examples() -> dict[str, dict[str, str]]:
    """For each code: why the rule holds, and a wrong and a right example."""
    return tomllib.loads(Path(__file__).with_name("rule_examples.toml").read_text("utf-8"))


def explain(name: str) -> str:
    from treebridge.formats.files import dumps, loads

    def shown(example: str) -> str:
        if example.lstrip().startswith(("(", "#")) and "\t" not in example:
            example = dumps(loads(example, "cgel", errors="keep"))
        return "".join(f"    {line}".rstrip() + "\n" for line in example.rstrip().splitlines())

    if not name:
        raise TreebridgeError("name a rule or a family to explain")
    parts, examples, codes = [], rule_examples(), codes_of([name])
    for code, rule in RULES.items():
        if code in codes:
            example = examples[code]
            kind = ", ".join(
                [rule.family, rule.severity, *["off unless selected"] * (code in OPTIONAL)]
            )
            text = f"{code} ({kind}): {rule.summary}\n\n{example['why'].strip()}\n"
            if "wrong" in example:
                text += f"\nWrong:\n{shown(example['wrong'])}\nRight:\n{shown(example['right'])}"
            parts.append(text)
    return "\n".join(parts)


def list_rules() -> str:
    return "".join(
        f"{r.code}  {r.family:<12}  {r.severity:<7}  {r.summary}\n" for r in RULES.values()
    )
