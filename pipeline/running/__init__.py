"""Running a pipeline over a corpus: inputs, workers, outputs and resuming."""
