"""Readers of other programs' formats. They survey shapes and hold no engineering."""
