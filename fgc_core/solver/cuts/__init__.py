"""Compiled cut algorithms on multigraphs: arrays in, arrays out."""
