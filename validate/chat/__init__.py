"""Rules for CHAT transcripts and their tiers."""
