"""The portal: one Django app."""
