// The liquid as a smooth field in space. The screen-space surface says where a ray enters; this says where it leaves.
#pragma once

#include "render/passes/pass.hpp"

namespace wavetank {

class VolumePass {
public:
    void draw(const Pass& pass);

private:
    /// The slices along z, side by side.
    gl::Target slices_{{GL_RG32F, GL_NEAREST}};
    gl::Target spare_{{GL_RG32F, GL_NEAREST}};
    gl::Volume volume_;
};

}  // namespace wavetank
