"""A warehouse of double-deep pallet racks with one crane to an aisle: size, cost, time, CO2."""

from asrs_repro.models.double_deep.geometry import Geometry, Limits
from asrs_repro.models.double_deep.investment import Prices, investments
from asrs_repro.models.double_deep.machine import Machine
from asrs_repro.models.double_deep.performance import DesignModel, Scenario

__all__ = ["DesignModel", "Geometry", "Limits", "Machine", "Prices", "Scenario", "investments"]
