import treebridge

from support import GOLD, SNACK, needs_corpora, study_file


def counts(found, kind, group="all"):
    chosen = (row for row in found["labels"] if (row["kind"], row["group"]) == (kind, group))
    return {row["label"]: row["count"] for row in chosen if row["count"]}


def test_trees(cli, write):
    text = '(NP :Head (Nom :Head (N :Flat (N :t "A") :Flat (N :t "B")) :Mod (x / GAP)))\n\n# text = c\n'
    found = cli("stats", write("a.cgel", text), "--format=json").json
    assert found["sizes"] == [
        {"group": "all", "trees": 1, "tokens": 2, "nodes": 6, "unannotated": 1, "broken": 0}
    ]
    assert counts(found, "lexical") == {"N": 3}
    assert counts(found, "nonlexical") == {"NP": 1, "Nom": 1, "GAP": 1}
    assert counts(found, "function") == {"Head": 2, "Flat": 2, "Mod": 1}


def test_relations_by_speaker(cli):
    found = cli("stats", SNACK, "--by=speaker", "--count=relation", "--format=json").json
    assert [(row["group"], row["trees"], row["tokens"]) for row in found["sizes"]] == [
        ("CHI", 2, 7),
        ("MOT", 2, 11),
        ("all", 4, 18),
    ]
    assert counts(found, "relation", "MOT")["PUNCT"] == 2 and not counts(found, "lexical")


def test_a_broken_file_among_others_is_counted(cli, write):
    outcome = cli("stats", GOLD, write("b.cgel", b"\0\1"), "--format=csv", "--count=none")
    assert outcome.status == 1 and "all,size,trees,6" in outcome.out


@needs_corpora
def test_the_papers_table_2():
    table = treebridge.statistics(treebridge.load(study_file("adjudicated"))).to_frame()
    assert list(table.loc[0, ["trees", "tokens", "nodes"]]) == [50, 642, 1747]
