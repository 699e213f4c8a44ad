"""The default method: which target to ask about next, and which search to ask."""
