"""The page of teachers, classes, rooms and subjects."""
