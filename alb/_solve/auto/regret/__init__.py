"""The default method for the min-max regret."""
