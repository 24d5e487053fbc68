"""Break duties: their places, and who has them in a version."""
