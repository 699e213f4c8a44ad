"""The five publications' own methods, one folder each."""
