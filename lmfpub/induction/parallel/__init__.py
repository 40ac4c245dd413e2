"""Lexicons from parallel text: sentences beside their translations."""
