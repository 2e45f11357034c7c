"""Our pipelines as parts of other frameworks."""
