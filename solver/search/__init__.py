"""The memetic genetic algorithm. Only `solver.search.memetic` and below need the compiled kernel."""
