"""Requirements and wishes: the Rules pages, generated from the catalogue."""
