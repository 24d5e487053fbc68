"""Belltime beside FET and the competitions' winners: python -m benchmarks.table"""
