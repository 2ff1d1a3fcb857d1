"""The candidates that are shown, each checked on its own as `size` would."""

from typing import cast

import numpy as np

from app.components.registry import SUPPLIES
from app.documents import Document
from app.model.checks import PASS, VERDICTS
from app.model.explain import MOST_UTILISATION, finite, margin_of, one
from app.model.results import Verdict
from app.sizing.axis import Axis, document_of
from app.sizing.evaluation import Evaluation, evaluate
from app.sizing.purchase import purchase
from app.sizing.search.criteria import Criteria
from app.sizing.search.judge import FILTER_TITLES, judge, judge_backlash
from app.sizing.search.key_figures import key_figures
from app.sizing.search.ranking import Columns
from app.sizing.search.results import Candidate, Finding, TradeOffPoint
from app.sizing.search.space import Space
from app.sizing.train import axis_checks


class Presenter:
    def __init__(self, space: Space, criteria: Criteria) -> None:
        self.space, self.criteria = space, criteria
        self._shared = document_of(space.layouts[0].axis)

    def document(self, axis: Axis) -> Document:
        """Candidates differ only in their parts, so a long cycle is turned into a document once."""
        parts = {name: document_of(part) for name in ("load", "motor", *SUPPLIES) if (part := getattr(axis, name))}
        return self._shared | parts | {"train": [document_of(stage) for stage in axis.train]}

    def candidate(self, number: int, variants: int = 1) -> Candidate:
        space, number = self.space, int(number)
        axis, (layout, choices) = space.axis(number), space.locate(number)
        evaluation = evaluate(axis, space.context.catalog, space.context)
        findings = _findings(evaluation)
        rated = [finding for finding, counts in findings if counts and finding.utilisation is not None]
        binding = max(rated, key=lambda finding: finding.utilisation or 0, default=None)
        open_points = [finding for finding, _ in findings if finding.verdict != VERDICTS[PASS]]
        open_points.sort(key=lambda finding: (-VERDICTS.index(finding.verdict), -(finding.utilisation or 0)))
        bought = purchase(evaluation)
        return Candidate(
            id=space.id(number),
            axis=self.document(evaluation.settled),
            verdict=open_points[0].verdict if open_points else "pass",
            parts={part.slot.path: bought.parts[part.slot.path].label for part in evaluation.every_part},
            margin=margin_of(binding.utilisation or 0) if binding else None,
            binding_check=binding.id if binding else None,
            binding_title=binding.title if binding else None,
            size=float(sum(options.size[choice] for options, choice in zip(layout.options, choices, strict=True))),
            mass_kg=bought.mass_kg,
            price=bought.price,
            currency=bought.currency,
            energy_j=bought.parts["motor"].values.get("energy_j"),
            findings=open_points,
            confirm=bought.confirm,
            order_codes=[line.code for line in bought.order if line.code and not line.included],
            variants=variants,
            missing=bought.missing,
            complete=all(line.complete for line in bought.order),
            incomplete=list(dict.fromkeys(line.component for line in bought.order if not line.complete)),
            figures=key_figures(evaluation),
            offers=list(dict.fromkeys(link for item in bought.parts.values() for link in item.offers)),
        )

    def miss(self, number: int) -> Candidate:
        """A candidate that was turned away, with the filters that it does not meet among its findings."""
        candidate, space = self.candidate(number), self.space
        evaluation = evaluate(space.axis(int(number)), space.context.catalog, space.context)
        judged = {part.slot.path: judge(part.outcome.checks, self.criteria, True) for part in evaluation.every_part}
        judged["load"] = judge(evaluation.load.checks, self.criteria, True)
        judge_backlash(judged["load"], evaluation.motor.driven, space.context, self.criteria)
        unmet = [
            Finding(failure.id, failure.title, path, "fail", float(one(failure.utilisation())))
            for path, found in judged.items()
            for failure in found.failures
            if failure.id in FILTER_TITLES
        ]
        candidate.findings[:0] = unmet
        return candidate

    def points(self, columns: Columns, pareto: bool) -> list[TradeOffPoint]:
        points = []
        for values in zip(*(column.tolist() for column in columns.values()), strict=True):
            row = {name: finite(value) for name, value in zip(columns, values, strict=True)}
            layout, choices = self.space.locate(row["number"])
            records = [options.records[choice] for options, choice in zip(layout.options, choices, strict=True)]
            labels = zip(self.space.labels(row["number"]), layout.options, strict=True)
            currency = next((record.currency for record in records if record.currency), None)
            point = TradeOffPoint(
                id=self.space.id(row["number"]),
                label=" + ".join(label for label, options in labels if options.open or options is layout.options[-1]),
                verdict=cast(Verdict, VERDICTS[row["verdict"]]),
                size=row["size"],
                mass_kg=row["mass"],
                margin=None if row["margin"] is None else margin_of(row["margin"]),
                energy_j=row["energy"],
                price=row["price"],
                currency=None if row["price"] is None else currency,
                pareto=pareto,
            )
            points.append(point)
        return points


def _findings(evaluation: Evaluation) -> list[tuple[Finding, bool]]:
    """Every check that applies, without its working, and whether it counts towards the margin."""
    context = evaluation.context
    checks = {"load": evaluation.load.checks + axis_checks(evaluation.motor.driven, context)}
    checks |= {part.slot.path: part.outcome.checks for part in evaluation.every_part}
    findings = []
    for path, own in checks.items():
        for check in own:
            if one(check.applies):
                verdict, used = check.single()
                utilisation = None if np.isnan(used) else min(max(used, 0.0), MOST_UTILISATION)
                finding = Finding(
                    check.id, check.title, check.component or path, cast(Verdict, VERDICTS[verdict]), utilisation
                )
                findings.append((finding, bool(one(check.counts()))))
    return findings
