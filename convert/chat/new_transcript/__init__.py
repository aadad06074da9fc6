"""Makes a transcript from sentences that carry none of their own."""
