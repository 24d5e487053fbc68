"""The page on which the cycle is edited."""
