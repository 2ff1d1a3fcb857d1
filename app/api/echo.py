"""The cycle that a search repeats in each axis of its answer. It may hold tables of many thousand samples."""

from collections.abc import Iterable

import orjson

from app.api.responses import to_json
from app.documents import Document
from app.errors import LongAnswerError
from app.limits import MAX_ANSWER_BYTES
from app.memory import COPIES_OF_AN_ANSWER, need_memory
from app.model.cycle import without_samples
from app.model.fields import Record, field
from app.sizing.search.results import Candidate, Remedy


class Echo(Record):
    samples: bool = field(
        "Repeat the samples", default=True, help="False leaves the columns of tables out of every axis in the answer"
    )

    def apply(
        self,
        candidates: Iterable[Candidate | None],
        remedies: Iterable[Remedy] = (),
        searches: Iterable[Document | None] = (),
    ) -> None:
        """Make the axes of an answer ready to send. A cycle that several share is serialised once."""
        axes = [candidate.axis for candidate in candidates if candidate] + [axis for axis in searches if axis]
        axes += [axis for remedy in remedies for axis in (remedy.axis, remedy.candidate.axis)]
        cycles = [(axis, axis["cycle"]) for axis in axes if "cycle" in axis]
        written: dict[int, bytes] = {}
        total = 0
        for count, (_, cycle) in enumerate(cycles):
            if id(cycle) not in written:
                written[id(cycle)] = to_json(cycle if self.samples else without_samples(cycle))
            if (total := total + len(written[id(cycle)])) > MAX_ANSWER_BYTES:
                raise self._too_long(cycle, count)
        need_memory(COPIES_OF_AN_ANSWER * total)
        for axis, cycle in cycles:
            axis["cycle"] = orjson.Fragment(written[id(cycle)])

    def _too_long(self, cycle: list[Document], fitting: int) -> LongAnswerError:
        fewer = f"ask for at most limit={max(1, fitting * 9 // 10)} candidates a page"
        if self.samples and without_samples(cycle) != cycle:
            field, remedy = "samples", "add samples=false"
        else:
            field, remedy = "cycle", "write the cycle with repeats"
        return LongAnswerError(field, f"each of its axes repeats the cycle, so {remedy} or, in /select, {fewer}")
