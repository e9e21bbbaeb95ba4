"""Extreme-value fits that know nothing of the sea."""
