"""The wind and the air, as the pilot and a sensor give them."""
