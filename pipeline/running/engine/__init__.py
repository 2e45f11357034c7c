"""Where documents are processed: in processes on this machine, or on a cluster."""
