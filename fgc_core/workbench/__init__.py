"""Examining an instance: a user's point, weak places, exact bounds, changes and shrinking."""
