"""Column generation on HiGHS: one master, and the two linear programmes built on it."""
