"""Removes the noise from a table of translations. Pure functions over tables in memory.

`llr`, `pivot` and `translit` are the cleaners of Aker, Paramita, Pinnis and Gaizauskas (2014).
"""
