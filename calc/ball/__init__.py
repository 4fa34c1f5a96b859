"""The sizing of a ball nut."""
