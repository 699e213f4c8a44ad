"""The rules of a line."""
