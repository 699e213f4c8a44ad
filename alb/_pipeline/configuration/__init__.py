"""What ``config/`` may say, and how it is read."""
