"""The report of a whole run: one HTML page that needs no other file."""
