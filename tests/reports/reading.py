"""Reading pictures and reports back."""

import re
from xml.etree import ElementTree

import numpy as np
from pypdfium2 import PdfDocument

from app.catalog.snapshot import shipped_catalog
from app.sizing.axis import parse_axis
from app.sizing.check import evaluate, summarise

SVG = "{http://www.w3.org/2000/svg}"


def reported(document, **changes):
    axis = parse_axis(document | changes)
    evaluation = evaluate(axis, shipped_catalog())
    return axis, evaluation, summarise(evaluation)


def pdf_text(pdf):
    with PdfDocument(pdf) as pages:
        text = " ".join(page.get_textpage().get_text_range() for page in pages)
    return " ".join(text.replace("\ufffe", "-").split())  # PDFium's mark for a hyphen that ends a line


def parsed(picture):
    """The picture's tree, once it is known to be safe to inline."""
    root = ElementTree.fromstring(picture)
    assert root.get("viewBox") and root.get("aria-label") and root.get("role") in ("img", "group")
    for node in root.iter():
        assert node.tag.removeprefix(SVG) in ("svg", "g", "path", "circle", "text", "title", "a")
        assert not [name for name in node.attrib if name in ("style", "id", "class") or name.startswith("on")]
        assert not re.search("nan|inf", " ".join(node.get(name, "") for name in ("d", "x", "y", "cx", "cy", "r")))
    return root


def words(picture):
    return [node.text for node in parsed(picture).iter(f"{SVG}text")]


def plotted(picture, colour, index=0):
    """The points of a line of that colour, read off the chart's own grid and numbers."""
    root = parsed(picture)
    grid = root.find(f"{SVG}path").get("d")
    numbers = {"middle": [], "end": []}
    for node in root.iter(f"{SVG}text"):
        if re.fullmatch(r"−?[\d.]+(e−?\d+)?", node.text):
            numbers[node.get("text-anchor")].append(float(node.text.replace("−", "-")))
    across = np.polyfit(np.array(re.findall(r"M([\d.]+),[\d.]+V", grid), float), numbers["middle"], 1)
    up = np.polyfit(np.array(re.findall(r"M[\d.]+,([\d.]+)H", grid), float), numbers["end"], 1)
    line = [node for node in root.iter(f"{SVG}path") if node.get("stroke") == colour][index]
    x, y = np.array(re.findall(r"(-?[\d.]+),(-?[\d.]+)", line.get("d")), float).T
    return np.polyval(across, x), np.polyval(up, y)
