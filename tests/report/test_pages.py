"""The pages, in a real browser."""

import csv
import shutil

import pytest
from playwright.sync_api import expect, sync_playwright

import treebridge

from support import DATA, GOLD, PRED, SNACK, needs_corpora, rows, study_file

CHROMIUM = shutil.which("chromium") or shutil.which("chromium-browser")
pytestmark = pytest.mark.skipif(not CHROMIUM, reason="Chromium is not on the path")
HOSTILE = "</script><b>"


@pytest.fixture(scope="module")
def browser():
    with sync_playwright() as playwright:
        yield playwright.chromium.launch(executable_path=CHROMIUM)


@pytest.fixture
def opened(browser, cli, tmp_path):
    """Runs a command whose last option takes the page's name, and opens that page offline."""
    context, errors = browser.new_context(viewport={"width": 1366, "height": 768}, offline=True), []

    def open_page(*arguments):
        path = tmp_path / "page.html"
        assert cli(*arguments, path).status in (0, 1)
        page = context.new_page()
        page.on("pageerror", lambda error: errors.append(error))
        page.on("console", lambda message: errors.append(message.text))
        page.goto(path.as_uri())
        return page

    yield open_page
    context.close()
    assert errors == []


def downloaded(page, tmp_path):
    with page.expect_download() as event:
        page.keyboard.press("d")
    event.value.save_as(tmp_path / event.value.suggested_filename)
    return tmp_path / event.value.suggested_filename


def listed(page):
    return [text.split()[-1] for text in page.locator("article .place").all_inner_texts()]


def test_adjudicate_reload_and_download(opened, tmp_path):
    page = opened("eval", GOLD, PRED, "--html")
    page.select_option("#order", "in file order")
    first, second, third = listed(page)
    page.keyboard.press("n")
    page.keyboard.type("a # note\n")
    page.keyboard.press("b")
    page.keyboard.press("e")
    page.keyboard.press("Control+a")
    page.keyboard.type('(NP :Head (N :t "unclosed")')
    page.keyboard.press("Control+Enter")
    expect(page.locator(".error")).to_contain_text("lacks 1 closing")

    page.reload()
    expect(page.locator("textarea")).to_have_value('(NP :Head (N :t "unclosed")')
    edited = '(NP\n\n  # why\n :Head (x/N :t "a \\"b\\" \\\\") :Mod (x / GAP))'
    page.locator("textarea").fill(edited)
    page.keyboard.press("Control+Enter")
    page.reload()
    expect(page.locator("#progress")).to_have_text("2 of 3 decided")

    path = downloaded(page, tmp_path)
    result, gold, pred = ({t.sent_id: t for t in treebridge.load(p)} for p in (path, GOLD, PRED))
    assert list(result) == list(gold)
    assert treebridge.dumps(result.values()) == path.read_text("utf-8")
    choices = {name: tree.get("adjudication") for name, tree in result.items()}
    assert choices == dict.fromkeys(gold, "identical") | {
        first: "B",
        second: "edited",
        third: "undecided",
    }
    assert (result[first].root, result[third].root) == (pred[first].root, gold[third].root)
    assert result[first].get("adjudication_note") == "a # note"
    assert result[second].words() == ['a "b" \\']
    assert result[second].get("sent") == 'a "b" \\ --'
    assert result[second].root.children[0].comments == ("# why",)


def test_the_download_loses_no_comment_and_no_sentence(opened, write, tmp_path):
    tree = '(NP :Head (N :t "{}"{}))'.format
    a = write(
        "a.cgel",
        f"# about the file\n\n# sent_id = 1\n{tree('one', '')}\n\n# sent_id = 2\n(NP :Head (N :t\n\n"
        f"# sent_id = 3\n# text = three\n\n# sent_id = 4\n{tree('four', '')}\n",
    )
    b = write(
        "b.cgel",
        f"# sent_id = 1\n# seen = yes\n{tree('one', '')}\n\n# sent_id = 2\n{tree('two', '')}\n\n"
        f"# sent_id = 3\n# text = three\n\n# sent_id = 4\n{tree('four', ' :note ' + chr(34) * 2)}\n",
    )
    path = downloaded(opened("eval", a, b, "--html"), tmp_path)
    remark, *trees = treebridge.load(path)
    assert remark.comments == ["# about the file"]
    assert [tree.words() for tree in trees] == [["one"], ["two"], [], ["four"]]
    assert [tree.get("adjudication") for tree in trees] == ["identical", *["undecided"] * 3]
    assert trees[0].get("seen") == "yes"


def statuses(page):
    return page.locator("article .status").all_inner_texts()


def test_a_second_round_keeps_the_first(opened, tmp_path):
    page = opened("eval", GOLD, PRED, "--html")
    page.keyboard.type("nwhy\nab")
    first = downloaded(page, tmp_path).rename(tmp_path / "first.cgel")
    assert "= undecided" in first.read_text("utf-8")
    for other in (PRED, first):
        page = opened("eval", first, other, "--html")
        expect(page.locator("#progress")).to_have_text("2 of 3 decided")
        assert downloaded(page, tmp_path).read_text("utf-8") == first.read_text("utf-8")


def test_slips_of_the_hand_lose_nothing(opened, tmp_path):
    page = opened("eval", GOLD, PRED, "--html")
    page.keyboard.type("jax")
    assert statuses(page) == ["undecided"] * 3
    page.get_by_role("button", name="Take B").first.dblclick()
    assert statuses(page) == ["B", "undecided", "undecided"]
    page.keyboard.press("e")
    page.keyboard.press("Control+a")
    page.keyboard.type("# sent_id = 9\n(NP")
    page.keyboard.press("Tab")
    page.keyboard.type(':Obj (N :t "b"))')
    expect(page.locator(".error")).to_contain_text("the tree alone")
    page.keyboard.press("Escape")
    page.keyboard.type("ax")
    expect(page.locator("textarea")).to_have_value('# sent_id = 9\n(NP    :Obj (N :t "b"))')
    downloaded(page, tmp_path)
    expect(page.locator("#warning")).to_contain_text("Unsaved edits")
    page.locator("#search").press_sequentially("kitchen-4")
    assert listed(page) == ["kitchen-4"]


def test_keys_act_on_a_sentence_in_view(opened, write):
    a, b = (
        write(f"{label}.cgel", "\n".join(f'(NP :{label} (N :t "w{n}"))\n' for n in range(30)))
        for label in ("Head", "Mod")
    )
    page = opened("eval", a, b, "--html")
    page.mouse.wheel(0, 3000)
    expect(page.locator("article").first).not_to_have_class("current")
    expect(page.locator("article.current")).to_be_in_viewport()
    current = page.locator("article.current .text").inner_text()
    page.reload()
    expect(page.locator("article.current .text")).to_have_text(current)
    expect(page.locator("article.current")).to_be_in_viewport()


def test_differing_comments_and_attributes_are_shown_and_kept(opened, write, tmp_path):
    a = write("a.cgel", '# note = this\n(NP :Head (N :t "dogs" :l "dog"))\n')
    b = write("b.cgel", '# note = that\n(NP :Mod (N :t "dogs"))\n')
    page = opened("eval", a, b, "--html")
    expect(page.locator(".findings").first).to_contain_text('≠ dogs :l "dog"# note = this')
    page.keyboard.press("b")
    (tree,) = treebridge.load(downloaded(page, tmp_path))
    assert (tree.get("note"), tree.get("note_A")) == ("that", "this")


def test_a_review_counts_broken_analyses(opened, write):
    path = write("odd.conllu", rows("1 a 0 root") + rows("1 a 2 dep", "2 b 1 dep"))
    assert statuses(opened("show", path, "--review", "-o")) == ["unjudged", "broken"]


@pytest.mark.parametrize("command", ["report", "review", "gallery", "relations"])
def test_markup_in_a_token_stays_text(opened, write, command):
    a, b = (
        write(f"{label}.cgel", f'# sent_id = {HOSTILE}\n(NP :{label} (N :t "{HOSTILE}"))\n')
        for label in ("Head", "Mod")
    )
    arcs = write("a.conllu", rows(f"1 {HOSTILE} 0 {HOSTILE}"))
    page = opened(
        *{
            "report": ("eval", a, b, "--html"),
            "review": ("show", a, "--review", "-o"),
            "gallery": ("show", a, "-o"),
            "relations": ("eval", arcs, arcs, "--html"),
        }[command]
    )
    expect(page.locator("svg text", has_text=HOSTILE).first).to_be_visible()
    assert page.locator("b:not(.findings b)").count() == 0


def test_marks_partners_findings_and_filters(opened):
    page = opened("eval", GOLD, PRED, "--html")
    result = treebridge.evaluate_cgel(GOLD, PRED)
    assert listed(page) == [tree.sent_id for tree in result.per_tree[:3]]
    for _ in range(3):
        page.keyboard.press("j")
    for kind, sign, count in (
        ("deleted", "−", result.edits().deletions),
        ("inserted", "+", result.edits().insertions),
    ):
        expect(page.locator(f".{kind} .badge", has_text=sign)).to_have_count(count)
    changed = page.locator("article").first.locator(".changed")
    changed.first.locator("rect").hover(force=True)
    assert page.locator(".pane:last-child .changed.lit").count() == 1
    assert page.locator(".lit").count() == 2

    page.locator("#confusions button", has_text="NP → AdvP").click()
    assert listed(page) == ["kitchen-4"]


def test_a_finding_is_on_its_node(opened, write):
    good, bad = (
        write(f"{n}.cgel", f'(NP :Head (Nom :{n} (N :t "tea")))\n') for n in ("Head", "Haed")
    )
    page = opened("eval", good, bad, "--html")
    marked = page.locator(".node", has=page.locator(".badge", has_text="!"))
    expect(marked).to_have_count(1)
    assert "Haed" in marked.text_content() and "L002" in marked.text_content()


def test_only_what_comes_into_view_is_drawn(opened, write):
    a, b = (
        write(f"{label}.cgel", "\n".join(f'(NP :{label} (N :t "w{n}"))\n' for n in range(300)))
        for label in ("Head", "Mod")
    )
    page = opened("eval", a, b, "--html")
    expect(page.locator("svg").first).to_be_visible()
    assert page.locator("svg").count() < 20
    for _ in range(60):
        page.keyboard.press("a")
    expect(page.locator("article.current")).to_contain_text("w60")
    expect(page.locator("article.current svg").first).to_be_in_viewport()


def test_wrong_arcs_are_those_that_the_score_counts(opened):
    page = opened("eval", SNACK, "--mor-tier=trn", "--gra-tier=grt", "--html")
    page.keyboard.press("j")
    expect(page.locator(".arc.wrong")).to_have_count(2)
    expect(page.locator(".arc.missed")).to_have_count(2)
    page.select_option("#filter", "head")
    assert listed(page) == ["snack-4"]


def test_review_and_export(opened, tmp_path):
    page = opened("show", SNACK, "--review", "-o")
    for key in "ci":
        page.keyboard.press(key)
    page.keyboard.type('=1+1, "no"\n')
    page.reload()
    with downloaded(page, tmp_path).open(encoding="utf-8") as file:
        verdicts = [(r["sent_id"], r["verdict"], r["comment"]) for r in csv.DictReader(file)]
    assert verdicts[:3] == [
        ("snack-1", "correct", ""),
        ("snack-2", "incorrect", '\'=1+1, "no"'),
        ("snack-4", "unjudged", ""),
    ]


OVERLAPS = """() => [...document.querySelectorAll("svg")].flatMap((drawing) => {
  const texts = [...drawing.querySelectorAll("text:not(.badge)")].map((t) => [t.textContent, t.getBBox()]);
  return texts.flatMap(([one, a], n) => texts.slice(0, n).filter(([, b]) =>
    a.x < b.x + b.width && b.x < a.x + a.width && Math.abs(a.y - b.y) < 8).map(([other]) => [one, other]));
})"""


@pytest.mark.parametrize(
    "path",
    [GOLD, SNACK, pytest.param(DATA / "cgel/ewt.cgel", marks=needs_corpora)],
    ids=lambda path: path.name,
)
def test_no_labels_overlap_in_svg(opened, path):
    page = opened("show", path, "-o")
    assert page.locator("svg").count() > 3 and page.evaluate(OVERLAPS) == []


@needs_corpora
def test_no_labels_overlap_in_the_study(opened):
    page = opened(
        "eval", study_file("nschneid.validator"), study_file("brettrey.validator"), "--html"
    )
    for _ in range(41):
        page.keyboard.press("j")
    assert page.locator("svg").count() == 82 and page.evaluate(OVERLAPS) == []
