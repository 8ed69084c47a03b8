"""How far a float heaves in waves of different periods: it rides long waves, and hardly feels short ones."""

import numpy as np

import wavetank

DEPTH, LENGTH, WIDTH = 0.3, 3.0, 0.16
SETTLED, END = 2.0, 5.0

flume = wavetank.Scene(
    spacing=0.04,
    duration=END,
    fluid={"size": (LENGTH, DEPTH, WIDTH), "position": (LENGTH / 2, DEPTH / 2, WIDTH / 2)},
    body=[
        {
            "name": "tank",
            "size": (LENGTH + 0.2, 1, WIDTH),
            "position": (LENGTH / 2 - 0.1, 0.5, WIDTH / 2),
            "container": True,
        },
        {
            "name": "paddle",
            "size": (0.2, 1, WIDTH),
            "position": (-0.1, 0.5, WIDTH / 2),
            "motion": "scripted",
            "amplitude": (0.04, 0, 0),
        },
        {"name": "float", "size": (0.32, 0.16, 0.08), "position": (0.9, DEPTH, WIDTH / 2), "motion": "dynamic"},
    ],
    joint={"kind": "slider", "body": "float", "axis": (0, 1, 0)},
    probe=[{"name": "float", "kind": "pose", "body": "float"}, {"name": "wave", "position": (0.9, 0, WIDTH / 2)}],
)


def amplitude(run: wavetank.Table, column: str, period: float) -> float:
    """Of the sinusoid that fits the settled part of a reading best."""
    settled = run["time"] > SETTLED
    phase = 2 * np.pi * run["time"][settled] / period
    terms = np.column_stack([np.sin(phase), np.cos(phase), np.ones_like(phase)])
    sine, cosine, _ = np.linalg.lstsq(terms, run[column][settled], rcond=None)[0]
    return float(np.hypot(sine, cosine))


# The wave to compare with is the one at the float's place when the float is not there.
empty = flume.copy()
empty.remove("body.float")

periods = [0.5, 1.0, 2.0]
heaves = wavetank.sweep(flume, {"body.paddle.period": periods}).probes
waves = wavetank.sweep(empty, {"body.paddle.period": periods}).probes
response = [
    amplitude(a, "float.y", period) / amplitude(b, "wave", period) for a, b, period in zip(heaves, waves, periods)
]
print(wavetank.Table({"period": np.array(periods), "heave over wave": np.array(response)}))
# In theory the ratio tends to 1 in long waves. This float is only two particles wide: refine before you trust a figure.
assert response[0] < 0.5 * response[-1]
