"""Brings a transcript's older tiers and headers up to what TalkBank accepts today."""
