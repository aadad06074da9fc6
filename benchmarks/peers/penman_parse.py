"""Only parses .cgel files, with penman."""

import contextlib
import sys
from pathlib import Path

import penman

for name in sys.argv[1:]:
    for block in Path(name).read_text("utf-8").strip().split("\n\n"):
        # penman rejects the label Obj+PredComp/Comp.
        with contextlib.suppress(penman.DecodeError):
            penman.parse(block)
