"""What a number is the value of. Results about different quantities never stand in for each other."""

from collections.abc import Mapping
from typing import Any, NamedTuple

from sgon_sat.core.errors import InputError
from sgon_sat.core.invariant import DEFAULT, Invariant, Parameter, built_in, invariant_named
from sgon_sat.core.ranges import Option, checked


class Quantity(NamedTuple):
    """An invariant, with a value for each of its parameters. Those are attributes too.

    >>> quantity = Quantity.of({"invariant": "dgon", "rank": 2, "subdivide": 3})
    >>> quantity.rank, quantity.symbol, quantity.label
    (2, 'dgon_2', 'dgon_2 subdivided 3')
    """

    invariant: str = DEFAULT
    values: tuple[Any, ...] = ()

    @staticmethod
    def of(fields: Mapping[str, Any]) -> "Quantity":
        """From a record, a certificate or the options. Raises `InputError`."""
        invariant = invariant_named(fields.get("invariant", DEFAULT))
        return Quantity(invariant.name, tuple([_value(fields, p.option) for p in invariant.parameters]))

    def __getattr__(self, name: str) -> Any:
        """A parameter of another built-in invariant has its default."""
        if name in (fields := self.fields()):
            return fields[name]
        for option in (parameter.option for each in built_in().values() for parameter in each.parameters):
            if option.name == name:
                return option.default
        raise AttributeError(f"{self.invariant} has no parameter {name!r}")

    @property
    def definition(self) -> Invariant:
        return invariant_named(self.invariant)

    def fields(self) -> dict[str, Any]:
        """Its keys of a record or a certificate."""
        fields = {"invariant": self.invariant}
        if self.values:
            fields.update(zip((p.option.name for p in self.definition.parameters), self.values, strict=True))
        return fields

    @property
    def label(self) -> str:
        """Different for each quantity."""
        return self.invariant + "".join(parameter.label.format(x) for parameter, x in self._changed())

    @property
    def symbol(self) -> str:
        return self.label.partition(" ")[0]

    @property
    def latex(self) -> str:
        return rf"\mathrm{{{self.invariant}}}" + "".join(p.latex.format(x) for p, x in self._changed())

    @property
    def remarks(self) -> list[str]:
        """What the symbol does not say."""
        return [parameter.remark.format(x) for parameter, x in self._changed() if parameter.remark]

    @property
    def witness(self) -> str:
        return self.definition.witness

    def _changed(self) -> list[tuple[Parameter, Any]]:
        pairs = zip(self.definition.parameters, self.values, strict=True)
        return [(parameter, x) for parameter, x in pairs if x != parameter.option.default]


def _value(fields: Mapping[str, Any], option: Option) -> Any:
    """A stored value is not converted: `true` is no rank."""
    if (given := fields.get(option.name, option.default)) is option.default:
        return given
    if type(value := checked(option.name, option.range, given)) is not type(given):
        raise InputError(f"{option.name} must be {option.range.words}, not {given!r}")
    return value


SGON = Quantity()
