"""The calculation note, as PDF, Word or HTML."""
