"""Figures as data, and the one widget that draws them."""
