"""Case and award files, as docs/files.md describes them. Nothing here uses Django."""
