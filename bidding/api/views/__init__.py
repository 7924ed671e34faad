"""The routes, one class each."""
