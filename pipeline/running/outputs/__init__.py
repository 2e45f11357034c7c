"""Where results go: standard output, or a folder."""
