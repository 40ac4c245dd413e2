"""The dictionary site and its SPARQL endpoint."""
