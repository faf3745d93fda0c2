"""What outlasts a start of control: the logs hold it all, and this stage recalls it."""
