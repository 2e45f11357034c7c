"""`paxflow serve`. The server only moves bytes; documents are read and annotated in workers."""
