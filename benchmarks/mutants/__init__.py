"""Puts single faults into the gate, one at a time, and sees whether its own tests catch each."""
