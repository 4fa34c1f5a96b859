"""A body as a solid, a mesh or a picture. Each of these loads a heavy library."""
