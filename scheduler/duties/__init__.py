"""Break duties: their places, and who has each in a version."""
