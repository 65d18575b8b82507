"""TS 500 (2000) in N, mm and MPa. `docs/member-design.md` says which rules are unverified."""
