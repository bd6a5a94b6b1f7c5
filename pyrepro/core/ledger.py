"""The energy ledger of a run."""

from dataclasses import asdict, dataclass, replace

from pyrepro.core.units import fields_in_si, si_unit


@dataclass(frozen=True)
class Ledger:
    """Where the heat went over a whole run. Heat into the ground is positive.

    A program fills it from its states, apart from its update formulas, so a model that makes or
    loses heat shows an imbalance.
    """

    fluid: float
    """Given up by the fluid between inlet and outlet."""
    boundary: float
    """Entering across the ground surface and the far boundaries."""
    sensible: float
    """Stored as a rise in temperature."""
    latent: float
    """Stored by melting; freezing makes it negative."""
    unit: str
    exchanged: float | None = None
    """The fluid's heat summed without sign, for a run that both heats and cools."""
    note: str | None = None
    """What a reader must know before trusting the imbalance."""

    @property
    def imbalance(self) -> float:
        """Heat stored minus heat received, as a signed fraction of the heat exchanged."""
        surplus = self.sensible + self.latent - self.fluid - self.boundary
        scale = max(self.exchanged or 0.0, abs(self.fluid), abs(self.boundary))
        scale = scale or max(abs(self.sensible), abs(self.latent))
        return surplus / scale if scale else 0.0

    def in_si(self) -> "Ledger":
        heats = dict.fromkeys(("fluid", "boundary", "sensible", "latent", "exchanged"), self.unit)
        return replace(fields_in_si(self, **heats), unit=si_unit(self.unit))

    def as_dict(self) -> dict[str, float | str]:
        entries = {name: value for name, value in asdict(self).items() if value is not None}
        return entries | {"imbalance": self.imbalance}
