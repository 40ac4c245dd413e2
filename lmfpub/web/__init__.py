"""The site, which reads releases only, and the review desk, which works on the workspace."""
