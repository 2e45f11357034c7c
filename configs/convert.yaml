# No steps: each document is written as it was read, in the formats that -f names.
steps: []
