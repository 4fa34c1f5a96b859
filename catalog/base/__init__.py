"""What every package builds on: errors, notes, units, the model base, tables and bounds."""
