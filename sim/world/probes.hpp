// Reads the scene's probes, and remembers what their averages need.
#pragma once

#include <deque>

#include "sim/compute/buffer.hpp"
#include "sim/world/world.hpp"
#include "sim/world/world_kernels.hpp"

namespace wavetank {

class Probes {
public:
    /// The names of the chunks that hold recent readings start with this. They are no part of the run.
    static constexpr std::string_view chunk_prefix = "probes.";

    explicit Probes(Backend backend) : points_(backend), samples_(backend) {}

    static std::vector<std::string> columns(const Scene& scene);
    std::vector<double> read(const World& world) const;
    /// Call it after each step, so that an average does not depend on how often it is read.
    void remember(const World& world);
    void archive(Archive& archive, const Scene& scene);

    std::vector<FieldSample> sample(const World& world, const std::vector<Vec4>& points);

private:
    /// The last steps of a probe with an average: for each, its length and then its columns.
    struct Recent {
        ProbeDef probe;
        std::deque<std::vector<double>> steps;
    };

    /// Null if it has none yet, as when the probe has just been moved.
    const Recent* recent_of(const ProbeDef& probe) const;

    std::vector<Recent> recent_;
    Buffer<Vec4> points_;
    Buffer<FieldSample> samples_;
};

}  // namespace wavetank
