"""The words that a grammar or a tagger has no analysis for."""

from __future__ import annotations

from collections import Counter

from treebridge.report.tables import Table, as_csv, as_json, lay_out, percent


def _coverage(known: Counter[str], unknown: Counter[str]) -> dict[str, float | None]:
    tokens, types = known.total() + unknown.total(), len(known) + len(unknown)
    return {
        "tokens": tokens,
        "types": types,
        "token_coverage": known.total() / tokens if tokens else None,
        "type_coverage": len(known) / types if types else None,
    }


def coverage_line(known: Counter[str], unknown: Counter[str]) -> str:
    tokens, types, by_token, by_type = _coverage(known, unknown).values()
    return (
        f"known: {percent(by_token, 2)}% of {tokens:,} tokens, "
        f"{percent(by_type, 2)}% of {types:,} types"
    )


def unknown_words_report(
    known: Counter[str], unknown: Counter[str], names: Counter[str], output_format: str
) -> str:
    """Lists the unknown words, and those taken for names because of their capital.

    In a language whose nouns have capitals, the second list may hide gaps in the lexicon.
    """
    lists = {
        kind: sorted(counts.items(), key=lambda pair: (-pair[1], pair[0]))
        for kind, counts in (("unknown", unknown), ("taken_for_names", names))
    }
    rows = {kind: [{"word": w, "times": n} for w, n in own] for kind, own in lists.items()}
    if output_format == "json":
        return as_json({**_coverage(known, unknown), **rows})
    if output_format == "csv":
        flat = [row | {"kind": kind} for kind, own in rows.items() for row in own]
        return as_csv(flat) if flat else "word,times,kind\n"
    tables = (
        Table("", ["times", kind.replace("_", " ")], [[f"{n:,}", w] for w, n in own], "rl")
        for kind, own in lists.items()
        if own
    )
    return lay_out([coverage_line(known, unknown), *tables], "text")
