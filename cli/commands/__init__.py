"""A module for each command: options in, a library call, output."""
