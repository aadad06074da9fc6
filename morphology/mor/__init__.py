"""Reads and runs a TalkBank MOR grammar. Nothing here knows a language."""
