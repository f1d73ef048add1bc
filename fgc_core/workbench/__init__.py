"""Examining an instance: a user's point, exact bounds, changes and shrinking."""
