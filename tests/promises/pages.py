"""The pages that keep a user's work in the browser, and some work to do on each."""

import shutil

from promises.surface import GOLD, PRED, SNACK

CHROMIUM = shutil.which("chromium") or shutil.which("chromium-browser")
# Each page's download, and its command without the name of the page.
COMMANDS = {
    "adjudication.cgel": ("eval", GOLD, PRED, "--html"),
    "review-arcs.csv": ("show", SNACK, "--review", "-o"),
    "review-trees.csv": ("show", GOLD, "--review", "-o"),
}
UNFINISHED_EDIT = '(NP :Head (N :t "unfinished")'


def adjudicate(page):
    """Leave a note, a choice, a saved edit and an unfinished one."""
    page.select_option("#order", "in file order")
    page.keyboard.type("nB has the better attachment\nbe")
    page.locator("textarea").fill('(NP :Head (Nom :Head (N :t "edited")))')
    page.keyboard.press("Control+Enter")
    page.keyboard.press("e")
    page.locator("textarea").fill(UNFINISHED_EDIT)
    page.keyboard.press("Escape")


def review(page):
    page.keyboard.type('cithe "object", surely\n')


def download(page, path):
    with page.expect_download() as event:
        page.keyboard.press("d")
    event.value.save_as(path)
