"""Writing the HTML report beside scoring alone, on 2,000 pairs of trees."""

import tempfile
from pathlib import Path

from harness import DATA, command, compare

with tempfile.TemporaryDirectory() as scratch:
    files = [Path(scratch, f"{name}.cgel") for name in ("nschneid", "brettrey")]
    for path in files:
        study = DATA / f"cgel/iaa/ewt-test_iaa50.{path.stem}.validator.cgel"
        path.write_text("\n".join([study.read_text("utf-8")] * 40), "utf-8")
    page = Path(scratch, "report.html")
    rivals = {
        "cgel-eval": command("cgel-eval", *files),
        "with --html": command("cgel-eval", *files, "--html", page),
    }
    compare("2,000 pairs", rivals, rounds=3)
    print(f"The page has {page.stat().st_size / 1e6:.1f} MB")
