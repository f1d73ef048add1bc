"""Listing the cuts that a point leaves violated or tight, for `check` and for weak places."""
