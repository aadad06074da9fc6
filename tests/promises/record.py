"""Records a release in fixtures/released/VERSION/, for the tests beside this file.

    ./run python tests/promises/record.py RELEASED_BIN_FOLDER RELEASED_CHECKOUT

RELEASED_BIN_FOLDER is the bin/ of an environment in which the release is installed.
"""

import argparse
import json
import os
import shutil
import subprocess
import sys
import tempfile
from pathlib import Path

from playwright.sync_api import sync_playwright

TESTS = Path(__file__).resolve().parent.parent
RELEASED = Path("fixtures/released")

# The release's own Python runs this, with the folder and the checkout as arguments.
IN_THE_RELEASE = """
import sys
from pathlib import Path
from promises import stored_files, surface

folder = Path(sys.argv[1])
stored_files.make(folder)
results = {name: stored_files.read(folder / name) for name in stored_files.READERS}
(folder / "results.json").write_text(surface.as_text(results), "utf-8")
(folder / "surface.json").write_text(surface.as_text(surface.describe(sys.argv[2])), "utf-8")
"""


def record_pages(treebridge, folder):
    from promises import pages

    storage = {}
    with sync_playwright() as playwright, tempfile.TemporaryDirectory() as scratch:
        browser = playwright.chromium.launch(executable_path=pages.CHROMIUM)
        for name, command in pages.COMMANDS.items():
            path = Path(scratch, "page.html")
            subprocess.run([treebridge, *command, path], check=True, capture_output=True)
            page = browser.new_context(offline=True).new_page()
            page.goto(path.as_uri())
            work = pages.review if "--review" in command else pages.adjudicate
            work(page)
            pages.download(page, folder / name)
            storage[name] = dict(sorted(page.evaluate("Object.entries(localStorage)")))
    (folder / "browser-storage.json").write_text(json.dumps(storage, indent=2) + "\n", "utf-8")


def main():
    parser = argparse.ArgumentParser(description=__doc__.splitlines()[0])
    parser.add_argument("bin_folder", type=lambda name: Path(name).absolute())
    parser.add_argument("checkout", type=lambda name: Path(name).absolute())
    args = parser.parse_args()
    os.chdir(TESTS.parent)
    sys.path.insert(0, str(TESTS))
    treebridge = args.bin_folder / "treebridge"
    version = subprocess.check_output([treebridge, "--version"], text=True).split()[1]
    folder = RELEASED / version
    if folder.exists():
        sys.exit(f"{folder} exists; a release is recorded once")
    folder.mkdir()
    shutil.copyfile(RELEASED / "inputs/every-setting.toml", folder / "treebridge.toml")
    record_pages(treebridge, folder)
    command = [args.bin_folder / "python", "-BPc", IN_THE_RELEASE, folder, args.checkout]
    subprocess.run(command, check=True, env={**os.environ, "PYTHONPATH": str(TESTS)})


if __name__ == "__main__":
    main()
