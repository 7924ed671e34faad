"""The satisfaction award: an `auction` finds prices and lines, and `columns` proves and improves on them."""
