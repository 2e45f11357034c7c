"""The corpus engine: maps a function over batches, in order, on local workers or on Dask."""
