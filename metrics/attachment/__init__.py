"""Attachment scores for relations: LAS, UAS, and precision and recall by label."""
