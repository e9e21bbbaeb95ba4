"""Sea levels fitted directly to the maxima and peaks of a long record."""
