"""Who takes part in a transcript, and in what language."""

from __future__ import annotations

from treebridge.formats.chat.records import Record
from treebridge.model.diagnostics import Diagnostic, Position
from treebridge.model.sentence import composed
from treebridge.model.speakers import CHILD_ROLES, TARGET_CHILD

# Places among the fields of @ID.
CODE_FIELD, AGE_FIELD, CLASS_FIELD, ROLE_FIELD = 2, 3, 6, 7
# Values of @Options that TalkBank no longer accepts.
RETIRED_OPTIONS = ("multi", "bullets")


def roles_in(participants: str) -> dict[str, str]:
    """By speaker code, from what follows `@Participants:`."""
    entries = filter(None, map(str.split, participants.split(",")))
    return {words[0]: words[-1] if words[1:] else "" for words in entries}


class Participants:
    """Fed the header lines as they come, so that files joined end to end read correctly."""

    def __init__(self) -> None:
        self.roles: dict[str, str] = {}
        self.ages: dict[str, str] = {}
        self.language = "und"
        # Whether @Participants has been read and no utterance has followed it yet.
        self.are_new = False
        self._line = 0
        self._comments: dict[str, list[str]] = {}

    def read_header(self, header: Record) -> None:
        name, _, value = composed(header.text.lstrip()).partition(":")
        if name == "@Languages":
            self.language = next(iter(value.replace(",", " ").split()), "und")
        elif name == "@Participants":
            self.roles = roles_in(value)
            self.ages = {}
            self.are_new, self._line = True, header.line
        elif name == "@ID":
            fields = [" ".join(field.split()) for field in value.split("|")]
            fields += [""] * (ROLE_FIELD + 1)
            code = fields[CODE_FIELD]
            self.roles[code] = fields[ROLE_FIELD] or self.roles.get(code, "")
            self.ages[code] = fields[AGE_FIELD] or self.ages.get(code, "")
        elif name.startswith("@Age of "):
            self.ages[name.removeprefix("@Age of ").strip()] = " ".join(value.split())
        else:
            return
        self._comments = {}

    def _candidates(self) -> list[str]:
        for wanted in CHILD_ROLES:
            if codes := [code for code, role in self.roles.items() if role == wanted]:
                return codes
        return ["CHI"]

    def child(self) -> str:
        """The code of the child under study."""
        codes = self._candidates()
        return "CHI" if "CHI" in codes else codes[0]

    def doubts(self, file: str) -> tuple[Diagnostic, ...]:
        """A warning if children of different ages could be the child under study."""
        codes, child = self._candidates(), self.child()
        if len({self.ages.get(code) for code in codes}) == 1 or (
            child == "CHI" and self.roles[child] != TARGET_CHILD
        ):
            return ()
        message = (
            f"{' and '.join(codes)} have the role {self.roles[child]}; each has their own age, "
            f"and the adults' speech is filed under {child}'s"
        )
        return (Diagnostic(Position(file, self._line, 1), "child", message, "warning"),)

    def comments_for(self, speaker: str) -> list[str]:
        if speaker not in self._comments:
            child = self.child()
            implied = self.roles.get(child) == TARGET_CHILD or child not in self.roles
            has_own_age = speaker in self._candidates() or (
                self.roles.get(speaker) in CHILD_ROLES and self.ages.get(speaker)
            )
            facts = {
                "speaker": speaker,
                "role": self.roles.get(speaker),
                "age": self.ages.get(speaker),
                "child": None if implied else child,
                "child_age": None if has_own_age else self.ages.get(child),
            }
            self._comments[speaker] = [
                f"# {key} = {value}" for key, value in facts.items() if value
            ]
        return self._comments[speaker]
