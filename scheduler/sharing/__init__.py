"""Who has a plan, invitations to it, and its history."""
