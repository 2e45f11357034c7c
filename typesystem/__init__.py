"""Type definitions, and the helpers that read and write annotations of those types."""
