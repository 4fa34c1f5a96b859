"""The standards, a module to each. That of a thread family has its `FORMS`."""
