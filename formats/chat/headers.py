"""Who takes part in a transcript."""

from __future__ import annotations

from treebridge.model.speakers import TARGET_CHILD


def roles_in(participants: str) -> dict[str, str]:
    """By speaker code, from what follows `@Participants:`."""
    entries = filter(None, map(str.split, participants.split(",")))
    return {words[0]: words[-1] if words[1:] else "" for words in entries}


class Participants:
    """Fed the header lines as they come, so that files joined end to end read correctly."""

    def __init__(self) -> None:
        self.roles: dict[str, str] = {}
        self.ages: dict[str, str] = {}
        self._comments: dict[str, list[str]] = {}

    def read_header(self, header: str) -> None:
        name, _, value = header.partition(":")
        if name == "@Participants":
            self.roles = roles_in(value)
            self.ages = {}
        elif name == "@ID":
            fields = [" ".join(field.split()) for field in value.split("|")] + [""] * 8
            code = fields[2]
            self.roles[code] = fields[7] or self.roles.get(code, "")
            self.ages[code] = fields[3] or self.ages.get(code, "")
        elif name.startswith("@Age of "):
            self.ages[name.removeprefix("@Age of ").strip()] = " ".join(value.split())
        else:
            return
        self._comments = {}

    def child(self) -> str:
        """The code of the child under study."""
        for wanted in (TARGET_CHILD, "Child"):
            if codes := [code for code, role in self.roles.items() if role == wanted]:
                return "CHI" if "CHI" in codes else codes[0]
        return "CHI"

    def comments_for(self, speaker: str) -> list[str]:
        if speaker not in self._comments:
            child = self.child()
            implied = self.roles.get(child) == TARGET_CHILD or child not in self.roles
            facts = {
                "speaker": speaker,
                "role": self.roles.get(speaker),
                "age": self.ages.get(speaker),
                "child": None if implied else child,
                "child_age": None if speaker == child else self.ages.get(child),
            }
            self._comments[speaker] = [
                f"# {key} = {value}" for key, value in facts.items() if value
            ]
        return self._comments[speaker]
