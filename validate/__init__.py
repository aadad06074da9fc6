"""Rules that annotation must follow, a family to a file."""
