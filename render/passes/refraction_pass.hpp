// What bends light: clear solids, and then the liquid. Each looks into a copy of the picture so far.
#pragma once

#include "render/passes/pass.hpp"

namespace wavetank {

class RefractionPass {
public:
    void draw_clear_solids(const Pass& pass, const gl::Target& scene);
    void draw_liquid(const Pass& pass, const gl::Target& scene);

private:
    void keep_copy(const gl::Target& scene);

    gl::Target behind_{{gl::color_bytes}, {GL_DEPTH24_STENCIL8, GL_NEAREST}};
    gl::Target back_faces_{{GL_RGBA32F, GL_NEAREST}, {GL_DEPTH24_STENCIL8, GL_NEAREST}};
};

}  // namespace wavetank
