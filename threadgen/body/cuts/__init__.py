"""Features cut from a turned body, a module to each kind."""
