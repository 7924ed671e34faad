"""A month of days on call and off for everyone who holds no line."""
