"""The calculation note, as PDF or as HTML."""
