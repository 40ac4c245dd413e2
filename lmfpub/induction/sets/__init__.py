"""Translation sets, after Lim, Ranaivo-Malançon and Tang (2011): many dictionaries, one lexicon."""
