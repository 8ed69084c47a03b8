"""The particles of a world, as arrays."""

from typing import Any, cast

import numpy as np
from numpy.typing import ArrayLike, NDArray

from . import _core
from ._core import InputError
from ._table import Table
from ._values import number_array

WRITABLE = ("position", "velocity", "temperature")


class _Field:
    """Gives one of the usual fields its help and its types. All others are found by name alone."""

    def __init__(self, text: str) -> None:
        self.__doc__ = text

    def __set_name__(self, owner: type, name: str) -> None:
        self._name = name

    def __get__(self, particles: "Particles | None", owner: type) -> NDArray[Any]:
        return cast(NDArray[Any], self) if particles is None else particles[self._name]

    def __set__(self, particles: "Particles", values: ArrayLike) -> None:
        particles.write(self._name, values)


class Particles:
    """Every field of the particles, fluid and solid, as a NumPy array in the order of `id`.

    Each array is a copy, and stays as it is when the world moves on. It is read-only, since changing it would not change
    the world: assign to `position`, `velocity` or `temperature`, or call `write`. `fields` names all that can be read.
    """

    __slots__ = ("_session",)
    _session: _core.Session

    id = _Field("A particle keeps its id for life.")
    position = _Field("n by 3, in m.")
    velocity = _Field("n by 3, in m/s.")
    temperature = _Field("In °C.")
    density = _Field("In kg/m³.")
    pressure = _Field("In Pa.")
    kind = _Field("0 is fluid, 1 the surface of a solid, 2 its inside, and 3 cloth.")

    def __init__(self, session: _core.Session) -> None:
        object.__setattr__(self, "_session", session)

    @property
    def fields(self) -> list[str]:
        """The names of all fields."""
        return self._session.field_names()

    def write(self, field: str, values: ArrayLike, ids: ArrayLike | None = None) -> None:
        """Sets the position, velocity or temperature of the particles with these ids, or of all.

        One value serves for all of them. This is a command, so recordings repeat it. It takes effect at the end of the
        last step, and `world.time` moves on to there.
        """
        path = f"particles.{field}"
        if field not in WRITABLE:
            raise InputError(f"{path} cannot be written; {', '.join(WRITABLE)} can")
        if np.asarray(ids).dtype == bool:
            raise InputError(f"{path}: `ids` takes ids and not a mask; give particles.id[mask]")
        chosen = number_array("ids", self.id if ids is None else ids).ravel()
        shape = (len(chosen),) if field == "temperature" else (len(chosen), 3)
        given = number_array(path, values)
        if given.shape not in (shape, shape[1:], ()):
            raise InputError(f"{path}: the values have the shape {given.shape}; give {shape}, or one value for all")
        self._session.write(field, chosen, np.broadcast_to(given, shape).flatten())

    def table(self) -> Table:
        """All fields, with a column for each component: "position.x" and so on."""
        table = Table()
        for name in self.fields:
            values = self[name]
            table |= {name: values} if values.ndim == 1 else {f"{name}.{a}": v for a, v in zip("xyz", values.T)}
        return table

    def __getitem__(self, field: str) -> NDArray[Any]:
        values = self._session.field(field)
        values.flags.writeable = False
        return values

    def __getattr__(self, field: str) -> NDArray[Any]:
        if field.startswith("_"):
            raise AttributeError(field)
        try:
            return self[field]
        except InputError as error:
            raise AttributeError(str(error)) from None

    def __setattr__(self, field: str, values: ArrayLike) -> None:
        self.write(field, values)

    __iter__ = None

    def __dir__(self) -> list[str]:
        return [*super().__dir__(), *self.fields]

    def __len__(self) -> int:
        return self._session.particle_count()

    def __repr__(self) -> str:
        return f"<{len(self)} particles, with {', '.join(self.fields)}>"
