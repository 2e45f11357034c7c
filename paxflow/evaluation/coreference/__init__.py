"""Benchmarks for coreference, and their gold data."""
