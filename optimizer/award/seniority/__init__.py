"""The seniority award: `ladder` serves crew in order, and `negotiation` makes room for each."""
