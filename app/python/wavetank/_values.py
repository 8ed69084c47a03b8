"""From what Python users write to what the parameter table takes."""

import hashlib
import numbers
import os
import reprlib
import tempfile
from collections.abc import Mapping
from pathlib import Path
from typing import Any, TypeAlias

import numpy as np
from numpy.typing import NDArray

from . import _core
from ._core import InputError
from ._reference import file_keys

PathLike: TypeAlias = str | os.PathLike[str]


def path_text(path: PathLike) -> str:
    text = os.path.expanduser(os.fspath(path))
    if "\0" in text:
        raise InputError(f"{text!r} holds a NUL character, so it is no path")
    return text


def number_array(name: str, value: object) -> NDArray[np.float64]:
    try:
        array = np.asarray(value)
    except ValueError:
        array = np.asarray(None)
    if array.dtype.kind not in "biuf":
        raise InputError(f"{name}: {reprlib.repr(value)} does not fit here; give numbers, in rows of equal length")
    return array.astype(np.float64, order="C")


def vector(name: str, value: object) -> NDArray[np.float64]:
    array = number_array(name, value)
    if array.shape != (3,):
        raise InputError(f"{name}: {reprlib.repr(value)} does not fit here; give three numbers, as [x, y, z]")
    return array


def native_value(path: str, value: object) -> "_core.Value":
    """Whether it suits the key is for the parameter table to say."""
    if isinstance(value, os.PathLike):
        value = os.fspath(value)
    if isinstance(value, str):
        # In Python a path starts from the present folder, and must still lead there after that has changed.
        is_file = path.rpartition(".")[2] in file_keys() and os.path.isfile(os.path.expanduser(value))
        return os.path.abspath(os.path.expanduser(value)) if is_file else str(value)
    if value is None:
        return None
    if isinstance(value, bool | np.bool_):
        return bool(value)
    if isinstance(value, numbers.Real):
        return float(value)
    if isinstance(value, list | tuple) and all(isinstance(row, list | tuple) for row in value):
        # Keyframes may differ in length.
        return [number_array(path, row).ravel().tolist() for row in value]
    array = number_array(path, value)
    if array.ndim == 0:
        return float(array)
    if array.ndim == 2:
        rows: list[list[float]] = array.tolist()
        return rows
    x, y, z = vector(path, value).tolist()
    return x, y, z


def native_keys(section: str, keys: Mapping[str, Any]) -> "dict[str, _core.Value]":
    """The keys of an item, of which `mesh` becomes a shape with a file."""
    keys = dict(keys)
    if "mesh" in keys:
        vertices, triangles = _checked_mesh(f"{section}.mesh", keys.pop("mesh"))
        # A shape is placed by the centre of its box. Unless the user moves or scales it, it stays where it was given.
        if not keys.keys() & {"position", "fit", "scale", "stretch", "units"}:
            used = vertices[triangles.ravel()]
            keys["position"] = (used.min(axis=0) + used.max(axis=0)) / 2
        keys |= {"shape": "mesh", "file": _mesh_file(vertices, triangles)}
    return {key: native_value(f"{section}.{key}", value) for key, value in keys.items()}


def _checked_mesh(name: str, mesh: Any) -> tuple[NDArray[np.float64], NDArray[np.int32]]:
    if hasattr(mesh, "vertices") and hasattr(mesh, "faces"):
        mesh = mesh.vertices, mesh.faces
    if not isinstance(mesh, list | tuple) or len(mesh) != 2:
        raise InputError(f"{name}: give two arrays, as (vertices, triangles); for a file, use the key `file`")
    vertices, triangles = (number_array(name, part) for part in mesh)
    for part, array in ("vertices", vertices), ("triangles", triangles):
        if array.ndim != 2 or array.shape[1] != 3 or len(array) == 0 or not np.isfinite(array).all():
            raise InputError(f"{name}: the {part} must be finite numbers, n by 3; these have the shape {array.shape}")
    if ((triangles < 0) | (triangles >= len(vertices)) | (triangles % 1 != 0)).any():
        raise InputError(f"{name}: the triangles must hold whole numbers from 0 to {len(vertices) - 1}")
    return vertices, triangles.astype(np.int32)


def _mesh_file(vertices: NDArray[np.float64], triangles: NDArray[np.int32]) -> Path:
    """As a file, a mesh is repaired, saved in states and sent to workers like any other."""
    header = (
        f"ply\nformat binary_little_endian 1.0\nelement vertex {len(vertices)}\n"
        "property float x\nproperty float y\nproperty float z\n"
        f"element face {len(triangles)}\nproperty list uchar int vertex_indices\nend_header\n"
    )
    faces = np.empty(len(triangles), [("count", "u1"), ("corners", "<i4", 3)])
    faces["count"], faces["corners"] = 3, triangles
    data = header.encode() + vertices.astype("<f4").tobytes() + faces.tobytes()
    path = Path(_core.cache_folder(), "meshes", f"mesh-{hashlib.sha256(data).hexdigest()[:16]}.ply").absolute()
    write_atomically(path, data)
    return path


def write_atomically(path: Path, data: bytes) -> None:
    path.parent.mkdir(parents=True, exist_ok=True)
    with tempfile.TemporaryDirectory(dir=path.parent) as folder:
        Path(folder, path.name).write_bytes(data)
        Path(folder, path.name).replace(path)
