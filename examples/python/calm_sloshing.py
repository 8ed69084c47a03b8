"""A controller that calms sloshing: it moves the tank towards the side where the water stands higher."""

import numpy as np

import wavetank

LENGTH, DEPTH, WIDTH = 0.6, 0.18, 0.12
GAIN = 2.0  # m/s of the tank for each metre by which its ends' levels differ

world = wavetank.World(
    spacing=0.02,
    fluid={"size": (LENGTH, DEPTH, WIDTH), "position": (0, DEPTH / 2, 0)},
    body={
        "name": "tank",
        "size": (LENGTH, 0.5, WIDTH),
        "position": (0, 0.25, 0),
        "container": True,
        "motion": "scripted",
    },
    probe=[
        {"name": "left", "body": "tank", "position": (-0.4 * LENGTH, 0, 0)},
        {"name": "right", "body": "tank", "position": (0.4 * LENGTH, 0, 0)},
    ],
)
world.particles.velocity = (0.25, 0, 0)
world.advance(0.5)


def steer(world: wavetank.World) -> None:
    level = world.readings
    world.set("body.tank.velocity", (GAIN * (level["right"] - level["left"]), 0, 0))


def sloshing(world: wavetank.World) -> float:
    """The root mean square of the difference in level, over the last second."""
    probes = world.probes
    tilt = (probes["right"] - probes["left"])[probes["time"] > world.time - 1]
    return float(np.sqrt(np.mean(tilt**2)))


steered = world.copy()
steered.advance(2, on_step=steer)
world.advance(2)
print(f"Left alone, it sloshes by {1000 * sloshing(world):.1f} mm; steered, by {1000 * sloshing(steered):.1f} mm.")
assert sloshing(steered) < 0.5 * sloshing(world)
