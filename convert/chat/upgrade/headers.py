"""Respells the headers that TalkBank now refuses, where there is only one right answer."""

from __future__ import annotations

import re

from treebridge.formats.chat.headers import AGE_FIELD, CLASS_FIELD, RETIRED_OPTIONS
from treebridge.formats.chat.records import Record

_AGE = re.compile(r"(\d{1,3});(\d{1,2})(?:\.(\d{1,2})?)?")
_SOCIAL_CLASSES = {"working_class": "WC", "middle_class": "MC", "upper_class": "UC"}


def todays_header(header: Record) -> Record | None:
    """The header as TalkBank wants it today, or None if it held only retired options."""
    if header.name == "@Options":
        options = header.content.replace(",", " ").split()
        kept = [option for option in options if option not in RETIRED_OPTIONS]
        if kept != options:
            return (
                Record(header.name, f"@Options:\t{', '.join(kept)}", header.line) if kept else None
            )
    elif header.name == "@ID" and len(fields := header.text.split("|")) > CLASS_FIELD:
        if age := _AGE.fullmatch(fields[AGE_FIELD].strip()):
            days = age[3].zfill(2) if age[3] else ""
            fields[AGE_FIELD] = f"{age[1]};{age[2].zfill(2)}.{days}"
        fields[CLASS_FIELD] = _SOCIAL_CLASSES.get(fields[CLASS_FIELD], fields[CLASS_FIELD])
        return Record(header.name, "|".join(fields), header.line)
    return header
