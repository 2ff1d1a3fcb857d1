"""The words of a PDF and where they stand."""
