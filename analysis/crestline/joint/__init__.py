"""Levels and waves together."""
