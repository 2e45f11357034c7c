"""GATE XML and bdocjs, and the conversion between GATE's document model and a CAS."""
