"""Trains the model of `induce --method auto`. Run `python -m training`."""
