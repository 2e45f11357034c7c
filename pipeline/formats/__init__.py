"""Readers and writers. Each format has one module or package."""
