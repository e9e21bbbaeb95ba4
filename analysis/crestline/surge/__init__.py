"""Residual statistics, their season and their distributions."""
