"""What all formats share: the label, the record, the plain data that they take, and writing files."""
