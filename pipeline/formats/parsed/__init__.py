"""What the readers of parsers' output share, with each other and with the GATE readers."""
