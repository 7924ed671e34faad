"""What the API sends and takes. Each shape lists its fields, so nothing new in a model can leak by default."""
