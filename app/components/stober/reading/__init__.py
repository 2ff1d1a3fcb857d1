"""The selection table, out of the catalog's PDF or out of text that was copied from it."""
