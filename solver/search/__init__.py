"""The memetic algorithm. `memetic.py` has its loop; `solve.py` is the way in, and alone needs no compiled kernel."""
