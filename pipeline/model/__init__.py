"""What a pipeline is made of: components, their ports, steps, and the YAML that configures them."""
