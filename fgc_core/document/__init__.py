"""All that a user made: the graph and the work on it, which are undone, kept and saved as one."""
