"""Machines as a designer names them, each a short way to a load and a cycle."""
