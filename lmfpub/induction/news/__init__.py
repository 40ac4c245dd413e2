"""Pairs the articles of a bilingual news site, and mines translations of terms from them."""
