"""Harmonic analysis, prediction, turning points and datums."""
