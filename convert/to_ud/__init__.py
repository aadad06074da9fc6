"""From CHILDES's older schemes to Universal Dependencies."""
