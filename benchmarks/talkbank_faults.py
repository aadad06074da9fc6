"""Of faults seeded into enni-2026, the share of those that TalkBank flags which we flag too.

Usage: talkbank_faults.py [SEED [TRIALS]]. The rules were developed on seeds below 100.
"""

import sys
from collections import Counter

from harness import DATA, HERE

sys.path.insert(0, str(HERE.parent / "tests"))
from chat_damage import trials

SEED = int(sys.argv[1]) if sys.argv[1:] else 2026
TRIALS = int(sys.argv[2]) if sys.argv[2:] else 1000

results = list(trials(sorted((DATA / "chat/enni-2026").glob("*.cha")), TRIALS, SEED))
refused = [trial for trial in results if trial.talkbank_codes]
flagged = [trial for trial in refused if trial.findings]
failed = [trial for trial in flagged if any(f.severity == "error" for f in trial.findings)]
ours_alone = [trial for trial in results if trial.findings and not trial.talkbank_codes]

print(f"{TRIALS:,} faults of {len({trial.kind for trial in results})} kinds, seed {SEED}")
print(f"TalkBank's checker flags {len(refused)}")
share = len(flagged) / len(refused)
print(f"  we flag {len(flagged)} of those ({share:.1%}), {len(failed)} as errors")
for trial in refused:
    if not trial.findings:
        print(f"  missed: {trial.kind}, {' '.join(trial.talkbank_codes)}: {trial.utterance!r}")
print(f"We flag {len(ours_alone)} that it accepts")
examples = {trial.findings[0].rule: trial.findings[0] for trial in ours_alone}
for rule, count in Counter(trial.findings[0].rule for trial in ours_alone).most_common():
    print(f"  {count:4} {rule} ({examples[rule].severity}), such as: {examples[rule].message}")
