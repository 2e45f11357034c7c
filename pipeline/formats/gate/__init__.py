"""GATE's document model, and the ways between it and a CAS."""
