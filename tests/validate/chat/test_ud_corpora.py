"""The rules on real UD-style corpora, as released and with seeded faults."""

import pytest
from chat_damage import trials

from treebridge import find_faults

from support import DATA, needs_corpora


@needs_corpora
def test_we_flag_the_seeded_faults_that_talkbank_flags():
    paths = sorted((DATA / "chat/enni-2026").glob("*.cha"))[::8]
    refused = [trial for trial in trials(paths, 1000, seed=416, context=4) if trial.talkbank_codes]
    assert len(refused) > 600
    assert len([trial for trial in refused if trial.findings]) >= 0.99 * len(refused)


@needs_corpora
@pytest.mark.parametrize(
    ("pattern", "rules"),
    [
        ("enni-2026/5[0-3]*.cha", []),
        ("adam-2025/020304.cha", ["W009", "R010"]),
        ("eve-2025/010800.cha", ["W009", "R010"]),
        ("releases/two-schemes-1.cha", ["W009", "R010"]),
        ("releases/*-201?-*.cha", []),
    ],
)
def test_released_corpora_draw_no_error(pattern, rules):
    paths = sorted((DATA / "chat").glob(pattern))
    assert paths
    for path in paths:
        assert [(f.rule, f.severity) for f in find_faults(path)] == [(r, "warning") for r in rules]
