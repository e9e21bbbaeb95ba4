"""The time-dependent GEV of monthly maxima (Méndez, Menéndez, Luceño and Losada 2007)."""
