"""The models, one topic a file. Import each here so that Django finds it."""
