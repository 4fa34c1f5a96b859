"""What makers sell, as rows that are keyed by plain sizes."""
