"""From forces to bars, chosen and checked: a module for each kind of member."""
