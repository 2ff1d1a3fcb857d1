"""The linear load with its guide."""

from app.components.guides.carried import CarriedLoad
from app.components.guides.method import GUIDES
from app.components.guides.record import Guide
from app.errors import inside
from app.mechanics.shaft import Shaft
from app.model.dependent import Fitted, Site, fit
from app.model.family import Context, Outcome
from app.model.fields import field
from app.model.loads import Load


def fitted_guide(guide: Guide, context: Context) -> Fitted:
    return fit(GUIDES, guide, Site.on(Shaft.at_load(context.duty)), context)


def _own_guide(context: Context) -> Fitted:
    assert isinstance(context.load, LinearLoad) and context.load.guide is not None
    return context.load._fitted(context.load.guide, context)


# It takes the plain load's place in the API's schema, and so has its name.
class LinearLoad(CarriedLoad):
    guide: Guide | None = field("Guide", help="Profile rails with their blocks")

    def _fitted(self, guide: Guide, context: Context) -> Fitted:
        with inside("guide"):
            return fitted_guide(guide, context)

    def settled(self, context: Context) -> Load:
        if self.guide is None:
            return self
        if not self.guide.is_auto:
            with inside("guide"):
                return self.on(GUIDES.resolve(self.guide, context))
        part = context.once(_own_guide)
        return self.on(part.figures.records[part.choice.item()]) if part.present.item() else self

    def evaluate(self, context: Context) -> Outcome:
        outcome = super().evaluate(context)
        if self.guide is not None:
            outcome.fitted["guide"] = context.once(_own_guide)
        return outcome

    def needs(self, context: Context) -> set[str]:
        return set() if any(stage.carries_load() for stage in context.train) else {GUIDES.role}
