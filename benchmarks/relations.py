"""chat2conllu beside pylangacq, dependency scoring beside udeval, and their growth."""

import tempfile
from pathlib import Path

from harness import DATA, command, compare, peer

EVE, UD = DATA / "chat/eve-2019", DATA / "ud-childes"


def joined(folder: Path, target: Path, times: int) -> Path:
    target.write_bytes(b"".join(path.read_bytes() for path in sorted(folder.iterdir())) * times)
    return target


compare(
    "chat2conllu on eve-2019 (memory is that of the largest process)",
    {
        "pylangacq": peer("pylangacq_conllu.py", EVE),
        "convert": command("convert", "chat2conllu", EVE),
        "convert --jobs 1": command("convert", "chat2conllu", EVE, "--jobs", 1),
    },
    rounds=9,
)
with tempfile.TemporaryDirectory() as scratch:
    chat, much_chat = (joined(EVE, Path(scratch, f"{n}.cha"), n) for n in (1, 10))
    ud, much_ud = (joined(UD, Path(scratch, f"{n}.conllu"), n) for n in (1, 10))
    compare(
        "All of ud-childes against itself",
        {
            "treebridge eval, one file": command("treebridge", "eval", ud, ud),
            "treebridge eval, the folder": command("treebridge", "eval", UD, UD),
            "udeval, one file": command("udeval", ud, ud),
        },
        rounds=3,
    )
    compare(
        "Growth of chat2conllu, in one file",
        {
            "eve-2019": command("convert", "chat2conllu", chat),
            "ten times that": command("convert", "chat2conllu", much_chat),
        },
        rounds=3,
    )
    compare(
        "Growth of scoring, in one file",
        {
            "ud-childes": command("treebridge", "eval", ud, ud),
            "ten times that": command("treebridge", "eval", much_ud, much_ud),
        },
        rounds=3,
    )
