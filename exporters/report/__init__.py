"""Formats of results and lists."""
