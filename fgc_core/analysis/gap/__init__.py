"""The hunt for instances whose optimum is far above the LP."""
