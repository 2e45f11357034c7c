"""Fitting the components' models to annotated data."""
