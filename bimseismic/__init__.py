"""Reinforced-concrete buildings to the Turkish codes."""
