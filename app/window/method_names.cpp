#include "app/window/method_names.hpp"

#include <algorithm>
#include <array>

namespace wavetank {
namespace {

constexpr std::array<MethodName, 6> paper_names{{
    {"none", "Ours", "Our scheme",
     "Every wall stands in the same place and none leaks. Waves live, and bodies and water are solved together.",
     "Its additions hide how the methods differ. The Physics tab has a switch for each.", "docs/methods.md"},
    {"koschier", "Koschier", "Density maps, as published",
     "The divergence-free solver, with walls whose density is read from a map.",
     "The water rests over a spacing off every wall, so tanks shrink and bodies swell.", "Koschier and Bender 2017"},
    {"chang", "Chang", "Semi-analytical walls, as published",
     "Position-based fluids. Triangles supply the missing density, and collisions hold the water.",
     "The walls' density exerts no force, and the solver loses energy.", "Chang et al. 2020"},
    {"shao", "Shao", "Coupling with a correction, as published",
     "Three predictive iterations a step, and a correction of each particle that would enter a solid.",
     "Three iterations leave deep water springy.", "Shao et al. 2015"},
    {"karrer", "Karrer", "Implicit SPH with rigid bodies, as published",
     "Wall samples without pressure, masses that start the water at rest density, and weak coupling.",
     "Nothing calms the water, and light bodies shake.", "Karrer"},
    {"band", "Band", "Pressure boundaries, as published",
     "The implicit solver with actual volumes, and wall samples whose pressures it solves for too.",
     "The water rests a whole spacing off the walls, and light bodies shake.", "Band et al. 2018"},
}};

constexpr std::array<MethodName, 10> wall_names{{
    {"penalty", "Springs", "Penalty forces",
     "A spring pushes back each particle that comes too near. The wall adds no density.",
     "A soft spring lets fast water through, a stiff one needs short steps, and particles stack against both.",
     "The baseline of Koschier and Bender 2017, and of Shao et al. 2015"},
    {"direct-forcing", "Direct forcing", "Direct forcing",
     "A particle about to hit the wall's samples is given their velocity. They add no density.",
     "Particles stack against the wall, and the pressure there is noisy.",
     "The baseline of Shao et al. 2015, figure 12a"},
    {"distance", "Push-out", "Push-out only",
     "A particle that enters a wall is put back on its surface. The wall adds no density.",
     "Particles beside a wall find too few neighbours, so they crowd and stack there.",
     "The baseline of Chang et al. 2020, figure 9a"},
    {"mirrored", "Mirrored samples", "Wall particles, mirrored pressure",
     "One layer of samples on the wall adds density. Each pushes back with the pressure of the fluid particle that "
     "meets it.",
     "The wall is as bumpy as its samples, which brakes sliding water, and one sample has a different pressure for "
     "each neighbour.",
     "Akinci et al. 2012"},
    {"consistent", "Plain samples", "Wall particles, no wall pressure",
     "Evenly spread samples, whose masses are iterated until the wall is uniform. They have no pressure of their own.",
     "Still a little bumpy, and the fluid must build up more pressure to be held.", "Karrer, chapter 4"},
    {"pressure", "Pressure samples", "Pressure boundaries",
     "Each wall sample has a pressure of its own, solved together with the fluid's, so pressure is smooth into the "
     "wall.",
     "More unknowns make each iteration dearer, and only dfsph and iisph can solve for them.", "Band et al. 2018"},
    {"corrected", "Corrected samples", "Two layers, with a correction",
     "Surface and inner samples add density. A particle about to enter has its velocity and position corrected, and "
     "the body takes the impulse.",
     "The correction is a collision, which takes energy from water that hits a wall.", "Shao et al. 2015"},
    {"density-map", "Density map", "Density map",
     "The wall's density is computed once on a grid and interpolated, so the wall is smooth and cheap however fine its "
     "mesh.",
     "The map must be built first, serves rigid shapes only, and rounds off detail finer than its cells.",
     "Koschier and Bender 2017"},
    {"volume-map", "Volume map", "Volume map",
     "A grid stores how much solid lies within reach. That volume acts as one sample at the nearest point of the wall.",
     "One sample stands for two walls in a corner or a narrow gap. It too must be built first.", "Bender et al. 2019"},
    {"semi-analytical", "Triangles", "Triangles, integrated",
     "The wall's density is an integral over the triangles near each particle, with no samples and no grid. Thin "
     "shells and cloth work too.",
     "The cost grows with the number of triangles within a particle's reach.", "Chang et al. 2020"},
}};

constexpr std::array<MethodName, 6> solver_names{{
    {"wcsph", "State equation", "Weakly compressible SPH",
     "The pressure follows from the density by a formula, as in a gas. Nothing is solved.",
     "Sound must not cross a particle in a step, so the steps are about ten times as short, and the pressure rings.",
     "Monaghan 1994; Becker and Teschner 2007"},
    {"dfsph", "Divergence-free", "Divergence-free SPH",
     "Two solves in each step: one removes compression, the other its rate of change.",
     "The second solve costs time even in calm water.", "Bender and Koschier 2015"},
    {"iisph", "Implicit", "Implicit incompressible SPH",
     "Solves one pressure equation, so that the density after the step is the rest density.",
     "It needs more iterations the deeper the water, and its pressure is noisy at short steps.",
     "Ihmsen et al. 2014; Band et al. 2018"},
    {"pcisph", "Predictive", "Predictive-corrective SPH",
     "Predicts where the particles go, raises the pressure where they would crowd, and repeats.",
     "One stiffness serves all particles, so it converges slowly.", "Solenthaler and Pajarola 2009"},
    {"pbf", "Position-based", "Position-based fluids",
     "Moves the particles until their density is right, and takes the velocities from that move.",
     "It loses energy, so waves die down sooner.", "Macklin and Müller 2013"},
    {"projection", "Projection", "Projection",
     "Solves a Poisson equation by conjugate gradients, to make the velocity free of divergence.",
     "It holds the volume only through an added density term, and needs a wider neighbourhood.",
     "He et al. 2020; Chang et al. 2020, section 5.2"},
}};

}  // namespace

std::span<const MethodName> method_names(std::string_view key) {
    if (key == "paper") return paper_names;
    if (key == "solver") return solver_names;
    return wall_names;
}

const MethodName& method_name(std::string_view key, std::string_view code) {
    return *std::ranges::find_if(method_names(key), [&](const MethodName& name) { return name.code == code; });
}

}  // namespace wavetank
