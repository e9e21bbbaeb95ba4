"""One page for each step. A page gathers choices and shows results; it does no statistics."""
