"""Order lines as the report lists them."""

from collections.abc import Sequence

from app.model.results import OrderLine, role_words
from app.reports.bom.files import money
from app.reports.bom.merge import NO_MAKER, Item, parts_list
from app.reports.wording import worded


def order_content(orders: Sequence[tuple[str, Sequence[OrderLine]]]) -> dict[str, object]:
    """One axis's lines run from the load to the mains; those of several are merged and listed by maker."""
    parts = parts_list(orders)
    items = [(maker, item) for maker, items in parts.makers.items() for item in items]
    if len(orders) == 1:
        items.sort(key=lambda entry: orders[0][1].index(entry[1].line))
    totals = [
        words if total is None else f"{words}: {money(total)} {currency}"
        for words, total, currency in parts.total_lines()
    ]
    return {"items": [_item(*entry) for entry in items], "totals": totals if parts.totals else []}


def _item(maker: str, item: Item) -> dict[str, object]:
    price = "" if item.unit_price is None else f"{money(item.unit_price)} {item.currency}".strip()
    return {
        "maker": "" if maker == NO_MAKER else maker,
        "role": role_words(item.line.role),
        "complete": item.complete,
        "code": item.line.code,
        "article": item.line.article_number or "",
        "description": item.line.description,
        "quantity": str(item.quantity) if item.quantity else "–",
        "price": price,
        "date": item.price_date,
        "axes": item.axes,
        "notes": [worded(note) for note in item.notes],
    }
