"""Aligning and completing infoboxes across languages, after Bouma, Duarte and Islam (2009).

inputs ─→ store ─→ page pairs ─→ matching values ─→ alignment ─→ conventions ─→ completion
"""
