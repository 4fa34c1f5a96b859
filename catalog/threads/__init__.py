"""`Thread`, the forms that it may have, and its data sheet."""
