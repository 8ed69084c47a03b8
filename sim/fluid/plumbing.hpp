// Emitters and drains.
#pragma once

#include <map>

#include "sim/fluid/step_input.hpp"

namespace wavetank {

class Plumbing {
public:
    explicit Plumbing(Backend backend) : points_(backend), has_room_(backend) {}

    /// Of the fastest emitter that runs at some time from `time` to `time + span`.
    static float fastest_stream(const Scene& scene, double time, double span);
    static void drive_nozzles(const StepInput& in, double time, View<Vec4> velocity);
    /// After the particles have moved through the step that began at `time`. At most `budget` particles are born.
    void pour_and_drain(const StepInput& in, double time, Index budget);
    void archive(Archive& archive);

private:
    void add_layers(const StepInput& in, const EmitterDef& emitter, double time, std::vector<NewParticle>& born);

    std::map<std::string, float> poured_;  ///< by running emitter: how far its last layer has got
    Buffer<Vec4> points_;
    Buffer<int> has_room_;
};

}  // namespace wavetank
