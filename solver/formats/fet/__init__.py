"""FET's files. Keys are FET's names, and a lesson's key is its activity Id."""
