"""CGELBank's .cgel format."""
