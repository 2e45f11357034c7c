"""What each release promised: its public names, a user's program, and files that it stored.

A new release adds a folder to `releases/`, and runs its `record.sh` once. Nothing there is ever
changed. The tests allow additions and corrected results, and fail on a removal or a change.
"""
