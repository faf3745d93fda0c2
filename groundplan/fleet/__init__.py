"""Several aircraft on one job: who sprays what, and when."""
