"""Formats of drawing sheets."""
