# No steps, to convert documents to the formats that -f names.
steps: []
