"""Speed, memory and quality against the engine's targets: `scripts/benchmark CASE...`."""
