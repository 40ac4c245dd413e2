"""Polite fetching, the discovery of links, and the extraction of articles from pages."""
