"""The `belltime` command with the same search but no crossover, to measure that against."""

import sys
from functools import partial
from unittest.mock import patch

from solver import SearchParameters, cli

if __name__ == "__main__":
    with patch("solver.search.solve.SearchParameters", partial(SearchParameters, crossover=0)):
        sys.exit(cli.main(sys.argv[1:]))
