"""What sizing is told, and what it answers."""
