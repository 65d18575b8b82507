"""Member rules by TS 500 alone. Each earthquake code starts from them and says more."""
