"""The Crestline window. Nothing here is public."""
