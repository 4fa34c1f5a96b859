"""The sizing of a nut whose flanks slide on the screw's."""
