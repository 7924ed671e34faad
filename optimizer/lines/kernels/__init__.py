"""The compiled line search: `graph` lays out the month, `table` bounds it, `descent` walks it."""
