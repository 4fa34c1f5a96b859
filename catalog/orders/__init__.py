"""The texts that order a part, and that read back as it."""
