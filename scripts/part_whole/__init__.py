"""The parts of the recipe for the shipped part-whole model."""
