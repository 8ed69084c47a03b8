// Emitters and drains. An emitter in the air just sets particles down. Once it finds water or a wall in its way it
// becomes an inlet, which pushes its flow in against the pressure.
#pragma once

#include <map>

#include "sim/fluid/flume/outlets.hpp"
#include "sim/fluid/step_input.hpp"

namespace wavetank {

struct InletSurroundings;

class Plumbing {
public:
    explicit Plumbing(Backend backend);

    /// Of the fastest emitter that runs at some time from `time` to `time + span`.
    static float fastest_stream(const Scene& scene, double time, double span);

    void follow(const Scene& scene, float spacing, Vec4 up) { outlets_.follow(scene, spacing, up); }
    /// Once before a step's solve. Inlets and outlets pin the fluid in them until `pour_and_drain`.
    void take_hold(const StepInput& in, double time);
    /// After the forces.
    void drive(const StepInput& in, double time, View<Vec4> velocity) const;
    /// After the particles have moved through the step that began at `time`. At most `budget` particles are born.
    void pour_and_drain(const StepInput& in, double time, Index budget);
    void archive(Archive& archive);

private:
    /// Of an emitter that runs.
    struct Stream {
        float poured = 0;  ///< how far its last layer has got
        std::int32_t is_inlet = 0;
        // The rest is for an inlet.
        Vec4 position;       ///< of the emitter when it became one
        float advance = 0;   ///< from there to where particles are born
        float boost = 1;     ///< its speed over the emitter's, to give the flow with a whole number of particles
        float throttle = 1;  ///< from 1 down to 0, as the water in front of it has nowhere to go
    };

    Stream& stream_of(const StepInput& in, const EmitterDef& emitter);
    void make_inlet(const StepInput& in, const EmitterDef& emitter, Stream& stream);
    std::vector<int> find_room(const StepInput& in, const std::vector<Vec4>& points);
    std::vector<Vec4> open_points(const StepInput& in, const EmitterDef& emitter, float advance);
    void pour(const StepInput& in, const EmitterDef& emitter, double time, std::vector<NewParticle>& born,
              std::uint32_t& tried);

    std::map<std::string, Stream> streams_;
    Outlets outlets_;
    bool holds_any_ = false;
    Buffer<Vec4> points_;
    Buffer<int> has_room_;
    Buffer<InletSurroundings> surroundings_;
};

}  // namespace wavetank
