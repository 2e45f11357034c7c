"""The exports that give structures in the sentence's own words."""
