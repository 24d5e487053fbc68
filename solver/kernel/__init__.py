"""The compiled core. Only this package knows array layouts; `solver.kernel.engine` is its typed face."""
