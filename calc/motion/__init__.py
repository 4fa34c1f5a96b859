"""How a drive moves."""
