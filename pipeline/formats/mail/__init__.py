"""Mail: single messages, and mailboxes in the mbox format."""
