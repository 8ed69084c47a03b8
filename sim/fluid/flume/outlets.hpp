// Drains that hold a level. One that closes the end of a channel draws the water out evenly over the depth, at
//   u = U + sqrt(g / h) (eta - level)      Flather 1976
// which lets long waves pass, while U slowly follows whatever error of level is left. Any other is an overflow.
#pragma once

#include <string>
#include <vector>

#include "sim/fluid/flume/outlet_kernels.hpp"
#include "sim/fluid/flume/sounding_kernels.hpp"
#include "sim/fluid/step_input.hpp"

namespace wavetank {

class Outlets {
public:
    explicit Outlets(Backend backend) : sounding_(backend, 1) {}

    void follow(const Scene& scene, float spacing, Vec4 up);
    /// Before a step's solve. Returns whether it holds any fluid.
    bool take_hold(const StepInput& in);
    /// After the particles have moved.
    void let_out(const StepInput& in) const;
    /// To restore, first `follow` the saved scene.
    void archive(Archive& archive);

private:
    struct OutletState {
        float excess = 0;        ///< eta - level, smoothed
        float steady_speed = 0;  ///< U
        std::int32_t has_begun = 0;
    };

    struct Outlet {
        std::string name;
        OutletView view;
        Bounds tank;
        float level;
        OutletState state;
    };

    float regulate(const StepInput& in, Outlet& outlet);

    std::vector<Outlet> outlets_;
    Buffer<Sounding> sounding_;
};

}  // namespace wavetank
