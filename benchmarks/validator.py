"""cgel-validate beside bare parsing with penman, and the share of seeded damage it catches."""

import runpy

import treebridge

from harness import DATA, HERE, command, compare, peer

FILES = [DATA / "cgel/ewt.cgel", DATA / "cgel/twitter.cgel"]
TRIALS = 1000

compare(
    "The whole command, 165 trees",
    {
        "penman, parsing only": peer("penman_parse.py", *FILES),
        "cgel-validate": command("cgel-validate", *FILES),
    },
    rounds=21,
)

damage = runpy.run_path(str(HERE.parent / "tests/damage.py"))
trees = [tree for path in FILES for tree in treebridge.load(path)]
results = {k.__name__: damage["findings_per_trial"](trees, k, TRIALS) for k in damage["KINDS"]}
results["all"] = [count for counts in results.values() for count in counts]
print(f"Seeded damage, {TRIALS} trials of each kind: caught, and reported more than once")
for name, counts in results.items():
    caught, repeated = (sum(count > least for count in counts) / len(counts) for least in (0, 1))
    print(f"  {name:<16}{caught:7.1%}{repeated:7.1%}")
