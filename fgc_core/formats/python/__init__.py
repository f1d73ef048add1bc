"""Graphs and tables that are given in Python, and handed back: networkx, pandas and tuples."""
