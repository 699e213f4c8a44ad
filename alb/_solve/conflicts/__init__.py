"""Say why there is no line, and what would give one."""
