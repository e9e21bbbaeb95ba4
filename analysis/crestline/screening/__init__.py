"""Finding what in a record may be a fault of the gauge rather than the sea."""
