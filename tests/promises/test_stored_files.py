"""Files stored by any release open whole, and give what they gave in that release."""

import json
import re
import tomllib

import pytest
from playwright.sync_api import expect, sync_playwright
from promises import pages, stored_files

import treebridge

from support import FIXTURES, ROOT

RELEASES = sorted(path.parent for path in FIXTURES.glob("released/*/results.json"))
needs_chromium = pytest.mark.skipif(not pages.CHROMIUM, reason="Chromium is not on the path")


@pytest.fixture(params=RELEASES, ids=lambda folder: folder.name)
def release(request, monkeypatch):
    monkeypatch.chdir(ROOT)
    return request.param


def stored(release, name):
    return json.loads((release / name).read_text("utf-8"))


def assert_same(found, recorded):
    # The last digits of a confidence depend on the processor.
    confidences = pytest.approx(recorded.pop("confidences", []), abs=1e-3)
    assert found.pop("confidences", []) == confidences
    assert found == recorded


def test_every_file_gives_the_released_results(release):
    for name, recorded in stored(release, "results.json").items():
        assert_same(stored_files.read(release / name), recorded)


@pytest.mark.parametrize("name", ["default.model", "reference.model"])
def test_a_parser_loses_nothing_when_saved_again(release, name, tmp_path):
    treebridge.load_parser(release / name).save(tmp_path / name)
    assert_same(stored_files.read(tmp_path / name), stored(release, "results.json")[name])


@pytest.mark.parametrize("name", stored_files.TRANSCRIPTS)
def test_conllu_gives_back_the_very_transcript(release, name, cli):
    transcript = ROOT / stored_files.TRANSCRIPTS[name][0]
    assert cli("convert", "conllu2chat", release / name, "-q") == (
        0,
        transcript.read_text("utf-8"),
        "",
    )


@pytest.mark.parametrize("name", stored_files.MISREAD)
def test_what_a_release_misread_comes_back_whole_and_takes_edits(release, name, cli):
    transcript = (ROOT / stored_files.MISREAD[name]).read_text("utf-8")
    assert cli("convert", "conllu2chat", release / name, "-q") == (0, transcript, "")
    sentences = list(treebridge.load(release / name))
    edited = next(t for s in sentences for t in s.tokens if t.relation.upper() == "OBJ")
    edited.relation = "IOBJ"
    written = treebridge.dumps(treebridge.convert_to("chat", sentences))
    assert written == transcript.replace("|OBJ", "|IOBJ") != transcript


def test_the_chart_model_decides_the_results(release):
    untrained = stored_files.READERS["chart.model"](None)
    assert untrained != stored_files.READERS["chart.model"](release / "chart.model")


def test_each_setting_decides_the_results(release, write):
    text = (release / "treebridge.toml").read_text("utf-8")
    recorded = stored(release, "results.json")["treebridge.toml"]
    for setting in tomllib.loads(text):
        without = re.sub(rf"^({setting} = |\[{setting}\]\n).*", "", text, flags=re.MULTILINE)
        assert stored_files.read_config(write("less.toml", without)) != recorded, setting


@pytest.fixture(scope="module")
def browser():
    with sync_playwright() as playwright:
        yield playwright.chromium.launch(executable_path=pages.CHROMIUM)


@pytest.fixture
def opened(browser, cli, tmp_path):
    context = browser.new_context(offline=True)

    def open_page(*command):
        assert cli(*command, tmp_path / "page.html").status == 0
        page = context.new_page()
        page.goto((tmp_path / "page.html").as_uri())
        return page

    yield open_page
    context.close()


@needs_chromium
@pytest.mark.parametrize("name", pages.COMMANDS)
def test_a_page_restores_the_work_in_the_browser(release, name, opened, tmp_path):
    page = opened(*pages.COMMANDS[name])
    pages.download(page, tmp_path / "untouched")
    assert (tmp_path / "untouched").read_bytes() != (release / name).read_bytes()

    storage = stored(release, "browser-storage.json")[name]
    page.evaluate("(entries) => Object.assign(localStorage, entries) && null", storage)
    page.reload()
    pages.download(page, tmp_path / name)
    assert (tmp_path / name).read_text("utf-8") == (release / name).read_text("utf-8")
    if name == "adjudication.cgel":
        page.select_option("#filter", "undecided")
        expect(page.locator("textarea")).to_have_value(pages.UNFINISHED_EDIT)


@needs_chromium
def test_a_second_round_keeps_the_decisions_in_a_download(release, opened, tmp_path):
    first = release / "adjudication.cgel"
    page = opened("eval", first, FIXTURES / "pred.cgel", "--html")
    pages.download(page, tmp_path / "second.cgel")
    assert (tmp_path / "second.cgel").read_text("utf-8") == first.read_text("utf-8")
