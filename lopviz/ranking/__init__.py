"""What an ordering says of real data, and how sure it is."""
