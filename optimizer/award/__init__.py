"""Everyone's lines: the live rebuild and preview, and the two global awards."""
