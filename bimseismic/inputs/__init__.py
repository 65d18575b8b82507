"""Finding and reading what the user hands in."""
