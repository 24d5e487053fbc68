"""From a Problem's measures to the arrays of `solver.kernel.layout`."""
