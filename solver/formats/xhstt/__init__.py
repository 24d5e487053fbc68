"""XHSTT, the archive format of the school timetabling benchmarks."""
