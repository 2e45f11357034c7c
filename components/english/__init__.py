"""What several components need to know about English. This is a library, not a component."""
