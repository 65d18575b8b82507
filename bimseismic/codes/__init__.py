"""Clauses as small pure functions, a package for each standard or edition."""
