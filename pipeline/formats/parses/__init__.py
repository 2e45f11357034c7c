"""Other parsers' output: Penn trees, RASP, Stanford, MiniPar and SUPPLE."""
