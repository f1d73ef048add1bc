"""The knapsack-cover LP: its inequalities, their separation, and the cutting-plane loop."""
