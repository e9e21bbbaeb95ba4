"""Discharge over a wall, its return period and the crest that it calls for."""
