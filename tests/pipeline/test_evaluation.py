from collections import Counter

import pytest

from treebridge import TreebridgeError
from treebridge.formats.io.source import Source
from treebridge.pipeline.evaluation import evaluate

from support import GOLD, PRED, SNACK, THIRD


def test_the_library_reports_what_the_command_does(cli):
    result, report = evaluate([str(SNACK)], {"gold_tiers": ("trn", "grt"), "by": ["child"]})
    assert result.las == 16 / 18
    assert report == cli("eval", SNACK, "--gold-tiers=trn,grt", "--by=child").out


@pytest.mark.parametrize(
    ("inputs", "options", "cause"),
    [
        ([GOLD, PRED], {"punct": False}, "--no-punct does not apply to CGEL trees"),
        ([GOLD, PRED], {"pertree": True}, "unknown option 'pertree'"),
        ([GOLD, PRED, THIRD], {"per_tree": True}, "--per-tree does not apply to three or more"),
        ([SNACK, SNACK], {"tags": True, "html": "x.html"}, "--html does not apply to --tags"),
    ],
)
def test_the_library_refuses_what_the_command_does(inputs, options, cause):
    with pytest.raises(TreebridgeError, match=cause):
        evaluate(list(map(str, inputs)), options)


def test_each_file_of_a_folder_is_inspected_once(write, tmp_path, monkeypatch):
    paths = [write(f"{side}/{n}.cgel", GOLD.read_bytes()) for side in "ab" for n in range(2)]
    inspected, inspect = Counter(), Source.__init__

    def counting(self, path, *arguments, **keywords):
        inspected[str(path)] += 1
        inspect(self, path, *arguments, **keywords)

    monkeypatch.setattr(Source, "__init__", counting)
    assert evaluate([str(tmp_path / "a"), str(tmp_path / "b")], {}).result.trees == 12
    assert inspected == dict.fromkeys(map(str, paths), 1)
