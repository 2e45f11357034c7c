"""The built-in components, and the knowledge of English that they share."""
