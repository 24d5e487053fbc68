"""Belltime on the exam files of ITC 2007, each judged by the referee, beside the best known costs."""

import sys

from benchmarks.curriculum import compare

if __name__ == "__main__":
    sys.exit(compare("exam", __doc__))
