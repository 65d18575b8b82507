"""From the bars chosen to the cage: each bar with its shape, length and mark."""
