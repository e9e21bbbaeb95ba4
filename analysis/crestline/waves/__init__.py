"""Sea states and extreme wave heights."""
