"""Measures a dataset against a gold one. Pure functions over tables in memory."""
