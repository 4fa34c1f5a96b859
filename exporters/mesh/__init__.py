"""Formats of triangle meshes."""
