// The particles that a solid or cloth starts with.
#pragma once

#include "sim/boundary/walls.hpp"
#include "sim/particles/substances.hpp"
#include "sim/solid/form.hpp"

namespace wavetank {

/// What a new solid finds in the world.
struct Surroundings {
    const Scene& scene;
    const Substances& substances;
    const Shapes& shapes;
    std::span<const BodyState> states;
    std::vector<std::string>& notes;
};

struct Newborn {
    /// In spacings: fluid nearer a new node is removed, and a new node nearer an older solid is left out. With less,
    /// the overlap would throw them apart.
    static constexpr float fluid_clearance = 0.9F;
    static constexpr float solid_clearance = 0.7F;
    std::string name;
    Lattice lattice;
    Pose pose;
    Vec4 turn;                           ///< the pose's rotation as a quaternion
    std::vector<char> filled;            ///< per cell
    std::vector<NewParticle> particles;  ///< their nodes count from zero

    /// Calls `visit(node, distance)` for the nodes within `fluid_clearance` of a point of the world.
    template <class Visit>
    void each_node_near(Vec4 point, float spacing, Visit visit) const {
        const Vec4 at = xyz(pose.to_local(point) - lattice.origin) / spacing;
        if (!Bounds{Vec4(), to_vector(lattice.size)}.padded(1).contains(at)) return;
        for (int corner = 0; corner < 8; ++corner) {
            const Cell cell{floor_to_int(at[0]) + corner % 2, floor_to_int(at[1]) + corner / 2 % 2,
                            floor_to_int(at[2]) + corner / 4};
            const float distance = length(to_vector(cell) - at);
            if (lattice.contains(cell) && filled[lattice.offset(cell)] != 0 && distance < fluid_clearance)
                visit(lattice.offset(cell), distance);
        }
    }
};

/// Both throw InputError.
Newborn give_birth(const SolidDef& solid, const Surroundings& around, float spacing);
Newborn give_birth(const ClothDef& sheet, const Surroundings& around, float spacing);

}  // namespace wavetank
