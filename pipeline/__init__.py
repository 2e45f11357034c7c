"""The framework: components and their ports, YAML pipelines, and running them over documents."""
