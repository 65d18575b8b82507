"""Slabs: each floor is solved as a plate and as a membrane, and its bars are chosen."""
