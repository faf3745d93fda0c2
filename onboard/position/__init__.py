"""Where the aircraft is, by the fixes that it has been given."""
