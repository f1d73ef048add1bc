"""The page that teaches."""
