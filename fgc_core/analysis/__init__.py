"""Questions asked of instances and results, beyond one solve."""
