"""Formats of solids."""
