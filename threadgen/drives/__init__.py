"""A screw and its nut together: sizing them, assembling them and choosing them."""
