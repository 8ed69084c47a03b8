"""A convergence study: the energy that a collapsing column has gained, at three spacings."""

import wavetank

# Each spacing divides the column's sides, so that all runs hold the same water.
study = wavetank.sweep("dam-break", {"spacing": [0.1, 0.05, 0.025]}, until=0.25)
print(wavetank.Table({name: study[name] for name in ("simulation.spacing", "fluid_particles", "kinetic_energy.mean")}))

fits = study.convergence
row = list(fits["measure"]).index("kinetic_energy.mean")
order, limit, finest = (fits[name][row] for name in ("order", "limit", "finest"))
print(
    f"The order is {order:.2f} and the limit {limit:.1f} J, which the finest run misses by {abs(finest / limit - 1):.1%}."
)
# No theory gives this flow an order, so the check is only that the two finest runs agree.
assert abs(study["kinetic_energy.mean"][-2] / finest - 1) < 0.05
