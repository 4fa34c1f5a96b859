"""Parts and drives as files, with their record."""
