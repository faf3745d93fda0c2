"""What each mode asks of the boom, at what flow, and what it has really sprayed."""
