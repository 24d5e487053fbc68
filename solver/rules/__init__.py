"""The rule catalogue. `solver.rules.catalogue` lists every kind."""
