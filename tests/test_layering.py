import ast

import treebridge

from support import ROOT

LEVELS = {"model": 0, "formats": 1, "report": 3, "cli": 4} | dict.fromkeys(
    ["metrics", "convert", "validate", "parser", "morphology"], 2
)


def test_imports_run_one_way():
    for folder, level in LEVELS.items():
        for path in (ROOT / folder).rglob("*.py"):
            for node in ast.walk(ast.parse(path.read_text("utf-8"))):
                if isinstance(node, ast.ImportFrom) and node.module.startswith("treebridge."):
                    package = node.module.split(".")[1]
                    assert package == folder or LEVELS[package] < level, (path, node.module)


def test_every_public_name_loads_and_is_documented():
    manual = (ROOT / "docs/python.md").read_text("utf-8")
    for name in treebridge.__all__:
        assert getattr(treebridge, name).__name__ == name
        assert name in manual
