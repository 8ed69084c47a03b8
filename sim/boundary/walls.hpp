// The walls of a world: its bodies as kernels see them, the boundary method, and the fluid's loads on the bodies.
#pragma once

#include <map>

#include "sim/boundary/body_index.hpp"
#include "sim/boundary/boundary_method.hpp"
#include "sim/compute/marks.hpp"
#include "sim/geometry/surface.hpp"
#include "sim/particles/particles.hpp"
#include "sim/scene/scene.hpp"

namespace wavetank {

using Shapes = std::vector<std::shared_ptr<const Shape>>;

BoundarySetup boundary_setup(const Scene& scene, const Shapes& shapes, float spacing);

class Walls {
public:
    explicit Walls(Particles& particles);

    /// Follows the scene, and builds the method again if it must. Returns whether the wall terms are now stale.
    bool update(const Scene& scene, const Shapes& shapes, std::span<const BodyState> states);
    /// Finds each particle's wall term, with the bodies at the ends of their last paths.
    void survey(const Particles& particles);
    /// Call before a change of method, so that the water does not feel it at once.
    void begin_handover(const Particles& particles);
    /// Gives the bodies the velocities that the pressure solve starts from.
    void expect(std::span<const BodyState> predicted);
    /// Where a step sums the fluid's impulses on the bodies. The sums start from what the last step's collisions left.
    BodyLoads begin_delivery();
    /// Those sums, of the last step. On CUDA this waits for the device.
    std::vector<Impulse> delivered() const;
    /// Where the bodies are at the end of the step.
    void set_path_ends(std::span<const BodyState> states);
    /// Moves the bodies there.
    void arrive();
    void archive(Archive& archive);

    const WallViews& views() const { return views_; }
    const std::vector<BodyWall>& bodies() const { return bodies_; }
    Index body_count() const { return static_cast<Index>(bodies_.size()); }
    /// The solve changes their velocities in the back end's memory.
    View<BodyWall> bodies_in_solve() { return device_bodies_; }
    /// The particles that touch a body, and those that touch one that yields.
    MarkedItems touching() const { return {touching_}; }
    MarkedItems yielding() const { return {yielding_}; }
    bool any_yields() const;
    bool any_moves() const;
    const BoundaryMethod& method() const { return *method_; }
    const BoundarySetup& setup() const { return setup_; }
    WallUnknowns* unknowns() { return method_->unknowns(); }
    /// What the walls' own pressures add to each contact; empty unless they have any.
    PerContact<const Vec4> own_loads() const {
        return method_->unknowns() != nullptr ? method_->unknowns()->loads() : PerContact<const Vec4>();
    }
    void predict(const WallPrediction& prediction) const { method_->predict(prediction); }
    BodyLoads loads_into(View<FixedImpulse> sums) const;
    /// For impulses from after the bodies have moved; they are delivered with the next step's.
    BodyLoads late_loads() { return loads_into(late_); }
    /// That of a particle of water.
    float mass_unit() const;

private:
    /// Returns whether every contact found room.
    bool gather(const Particles& particles);
    void upload_bodies();
    void index_bodies();

    Backend backend_;
    BoundarySetup setup_;
    bool guarded_ = true;
    bool moved_ = true;
    int handover_left_ = 0;  ///< steps
    bool handover_is_new_ = false;
    std::unique_ptr<BoundaryMethod> method_;
    std::map<const Shape*, Surface> surfaces_;
    std::vector<BodyWall> bodies_;
    Buffer<BodyWall> device_bodies_;
    std::vector<Bounds> boxes_;
    BodyIndex path_index_;
    BodyIndex field_index_;  ///< reaches no further than the method does
    Field<float> handover_;  ///< see handover_kernels.hpp
    Buffer<float> density_;
    Buffer<Vec4> gradient_;
    Buffer<WallTerm> terms_;
    Buffer<WallContact> contacts_;
    int contact_room_ = 2;  ///< per particle; it grows as it must
    Buffer<int> overflows_;
    Buffer<std::uint32_t> touching_;
    Buffer<std::uint32_t> yielding_;
    Buffer<FixedSum> wetted_;
    Buffer<FixedImpulse> delivered_;
    Buffer<FixedImpulse> late_;
    WallViews views_;
};

}  // namespace wavetank
