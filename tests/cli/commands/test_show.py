import shutil
import subprocess
from xml.etree import ElementTree

import pytest

import treebridge
from treebridge import DependencySentence, Node, Token

from support import FIXTURES, GARDEN, GOLD, PRED, ROOT, SNACK, node, rows

AWKWARD = ["<script>", "%", "\\", "_", "a&b", "#$^~", "{", "]", "=1,2", "é✊", "\x1b[2J"]


def texts(picture):
    return ["".join(e.itertext()) for e in ElementTree.fromstring(picture).findall(".//{*}text")]


def test_a_fused_head_has_two_edges_and_heads_are_heavier():
    fused = node('(NP :Head (Nom :Det-Head (x / DP :Head (D :t "some"))))')
    picture = treebridge.draw(fused)
    assert texts(picture) == ["NP", "Head:", "Nom", "Det-Head:", "DPx", "Head:", "D", "some"]
    assert (picture.count("<path"), picture.count("stroke-width")) == (5, 3)
    assert "┊" in treebridge.draw(fused, "text")
    assert "tikz=" in treebridge.draw(fused, "latex")


def test_a_triangle_hides_no_gap_or_index():
    tree = list(treebridge.load(GOLD))[3]
    shown = texts(treebridge.draw(tree, triangles=9))
    assert {"GAPx", "Nx", "arrived today."} <= set(shown) and "arrived" not in shown


def test_a_wide_tree_lies_on_its_side(cli):
    upright, sideways = (cli("show", GOLD, "--id=1", f"--width={n}").out for n in (80, 10))
    assert "┒" in upright and "┕━ Head:V  whistled." in sideways


def test_arcs_in_the_terminal():
    (sentence,) = treebridge.loads(rows("1 a 3 x", "2 b 0 root", "3 c 2 y"))
    assert treebridge.draw(sentence, "text").splitlines() == [
        " ┌───▸ a  x",
        "─│─┬─▸ b  root",
        " └─┴─▸ c  y",
    ]


def test_ids_come_before_numbers_and_a_missing_one_is_an_error(cli, write):
    path = write("a.cgel", '# sent_id = 2\n(N :t "first")\n\n# sent_id = x\n(N :t "second")\n')
    assert "first" in cli("show", path, "--id", "2").out
    assert "first" in cli("show", path, "--id", "1").out
    outcome = cli("show", path, "--id", "x", "--id", "9")
    assert (outcome.status, outcome.out) == (2, "") and "number 9" in outcome.err


def test_several_pictures_need_a_folder(cli, tmp_path):
    assert cli("show", GOLD, "-o", tmp_path / "a.svg").status == 2
    assert cli("show", GOLD, GARDEN, "--format=svg", "-o", tmp_path).status == 0
    assert sorted(path.name for path in tmp_path.iterdir())[1:3] == ["garden-2.svg", "gold-1.svg"]


def test_a_broken_sentence_is_reported_and_the_rest_drawn(cli, write):
    outcome = cli("show", write("a.cgel", '(N :t "a"\n\n(N :t "whole")\n'))
    assert outcome.status == 1 and "a.cgel:1" in outcome.err and "whole" in outcome.out


def awkward_sentences():
    words = [Node("N", "Flat", token=word) for word in AWKWARD]
    tokens = (Token(n, word, head=n - 1, relation=word) for n, word in enumerate(AWKWARD, 1))
    return Node("N", "", words), DependencySentence(tokens)


def test_awkward_words_stay_text():
    for item in awkward_sentences():
        assert set(AWKWARD[:-1]) <= set(texts(treebridge.draw(item)))
        assert "\x1b" not in treebridge.draw(item, "text")


def test_the_deepest_tree():
    root = Node("N", "Head", token="deep")
    for _ in range(999):
        root = Node("NP", "Head", [root])
    for format in ("text", "svg", "latex"):
        assert "deep" in treebridge.draw(root, format, triangles=0)


@pytest.mark.skipif(
    not shutil.which("pdflatex")
    or subprocess.run(
        ["kpsewhich", "forest.sty", "tikz-dependency.sty"], capture_output=True
    ).returncode,
    reason="LaTeX with forest and tikz-dependency is not installed",
)
def test_latex_compiles(cli, tmp_path):
    awkward = "".join(treebridge.draw(item, "latex") for item in awkward_sentences())
    document = cli("show", GOLD, SNACK, "--id=kitchen-6", "--id=snack-2", "--format=latex").out
    ending = f"\\begin{{drawing}}{awkward}\\end{{drawing}}\\end{{document}}"
    (tmp_path / "a.tex").write_text(document.replace("\\end{document}", ending), "utf-8")
    command = ["pdflatex", "-interaction=nonstopmode", "-halt-on-error", "a.tex"]
    done = subprocess.run(command, cwd=tmp_path, capture_output=True, errors="replace")
    assert "(3 pages" in done.stdout, done.stdout[-1500:]


def test_jupyter_gets_a_picture_of_whatever_has_an_analysis():
    tree, *_ = treebridge.load(GOLD)
    penn, *_ = treebridge.load(FIXTURES / "gold.ptb")
    utterances = list(treebridge.load(SNACK))
    for item in (tree, tree.root, penn, utterances[0]):
        assert item.words()[0] in texts(item._repr_svg_())
    assert utterances[2]._repr_svg_() is None


def test_the_picture_in_the_readme_is_current(cli):
    assert cli("show", GOLD, "--id=kitchen-4", "--triangles=1", "--format=svg").out == (
        ROOT / "docs/tree.svg"
    ).read_text("utf-8")


@pytest.mark.parametrize(
    "arguments",
    [(GOLD, PRED, GOLD), (FIXTURES / "gold.ptb", FIXTURES / "pred.ptb")],
)
def test_html_is_refused_where_there_is_no_page(cli, tmp_path, arguments):
    outcome = cli("eval", *arguments, "--html", tmp_path / "a.html")
    assert outcome.status == 2 and "--html does not apply" in outcome.err


def test_html_never_goes_onto_an_input(cli, write):
    copy = write("a.cgel", GOLD.read_bytes())
    assert cli("eval", copy, PRED, "--html", copy).status == 2
    assert copy.read_bytes() == GOLD.read_bytes()
