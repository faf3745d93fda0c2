"""The gate: whether the valve may open, by safety rules 1 to 5. Read `gate.py` first."""
