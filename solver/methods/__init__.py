"""The published genetic algorithms. Importing this package does not import Numba."""

from solver.methods.method import DEFAULT, Method, Parameters
from solver.methods.registry import REGISTRY, method_named
from solver.methods.running import clashes, compile_method

__all__ = ["DEFAULT", "REGISTRY", "Method", "Parameters", "clashes", "compile_method", "method_named"]
