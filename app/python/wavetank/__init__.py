"""Water, floating bodies, soft solids and melting, simulated with SPH.

>>> import wavetank
>>> world = wavetank.World("dam-break", spacing=0.05)
>>> world.advance_to(0.3)
>>> world.particles.position.shape
(1152, 3)

`scenes()` names the built-in scenes, and `describe("body")` explains the keys of a section. Units are SI, with degrees
and °C, and y is up.
"""

from . import _core
from ._core import CaptureError, DivergedError, GraphicsError, InputError
from ._messages import Note
from ._particles import Particles
from ._pictures import Picture, Video
from ._reference import Parameter, describe, parameters
from ._scene import Scene, scenes
from ._sweep import SweepTable, sweep
from ._table import Table
from ._world import Body, World, set_threads

__version__: str = _core.version
__all__ = [
    "Body",
    "CaptureError",
    "DivergedError",
    "GraphicsError",
    "InputError",
    "Note",
    "Parameter",
    "Particles",
    "Picture",
    "Scene",
    "SweepTable",
    "Table",
    "Video",
    "World",
    "describe",
    "parameters",
    "scenes",
    "set_threads",
    "sweep",
]

InputError.__doc__ = "The input is at fault, and nothing was changed. The message names the cause and the remedy."
DivergedError.__doc__ = "The simulation left the range of numbers. The world holds its last good state."
GraphicsError.__doc__ = "There is no OpenGL, or no display. The message names the remedy."
CaptureError.__doc__ = "A picture or video could not be written."
# Tracebacks, help and pickles then name these by where users find them.
for _name in __all__:
    globals()[_name].__module__ = __name__
