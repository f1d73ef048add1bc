"""What a visitor has open, and the background work done for them."""
