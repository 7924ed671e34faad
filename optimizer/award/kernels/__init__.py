"""Compiled steps of a negotiation."""
