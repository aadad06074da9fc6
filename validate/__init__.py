"""Rules that annotation must follow, a family to a file, over one engine and one registry."""
