"""Reading what users write: job files, parts lists and flat sets of fields."""
