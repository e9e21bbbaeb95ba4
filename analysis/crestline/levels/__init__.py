"""Extreme sea levels by each method."""
