"""Respells the headers that TalkBank now refuses, where there is only one right answer."""

from __future__ import annotations

import re

from treebridge.formats.chat.records import Record

_RETIRED_OPTIONS = ("multi", "bullets")
_AGE = re.compile(r"(\d{1,3});(\d{1,2})(?:\.(\d{1,2})?)?")
_SOCIAL_CLASSES = {"working_class": "WC", "middle_class": "MC", "upper_class": "UC"}
_AGE_FIELD, _CLASS_FIELD = 3, 6


def todays_header(header: Record) -> Record | None:
    """The header as TalkBank wants it today, or None if it held only retired options."""
    if header.name == "@Options":
        options = header.content.replace(",", " ").split()
        kept = [option for option in options if option not in _RETIRED_OPTIONS]
        if kept != options:
            return (
                Record(header.name, f"@Options:\t{', '.join(kept)}", header.line) if kept else None
            )
    elif header.name == "@ID" and len(fields := header.text.split("|")) > _CLASS_FIELD:
        if age := _AGE.fullmatch(fields[_AGE_FIELD].strip()):
            days = age[3].zfill(2) if age[3] else ""
            fields[_AGE_FIELD] = f"{age[1]};{age[2].zfill(2)}.{days}"
        fields[_CLASS_FIELD] = _SOCIAL_CLASSES.get(fields[_CLASS_FIELD], fields[_CLASS_FIELD])
        return Record(header.name, "|".join(fields), header.line)
    return header
