"""A stronger start than conversion rules: a joint n-gram model, guided by an LSTM."""
