// Reads the scene's probes.
#pragma once

#include "sim/compute/buffer.hpp"
#include "sim/world/world.hpp"
#include "sim/world/world_kernels.hpp"

namespace wavetank {

class Probes {
public:
    explicit Probes(Backend backend) : points_(backend), samples_(backend) {}

    static std::vector<std::string> columns(const Scene& scene);
    std::vector<double> read(const World& world);

private:
    Buffer<Vec4> points_;
    Buffer<FieldSample> samples_;
};

}  // namespace wavetank
