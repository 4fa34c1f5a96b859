"""Searching the catalogue for the drives that do a duty."""
