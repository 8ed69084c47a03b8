// The scene as the sun sees it: shadows of bodies and liquid, and caustics.
#pragma once

#include "render/passes/pass.hpp"

namespace wavetank {

class LightPass {
public:
    void draw(const Pass& pass);

private:
    void draw_bodies(const Pass& pass);
    void draw_liquid(const Pass& pass);
    void draw_caustics(const Pass& pass);

    gl::Target shade_{{gl::color_bytes}, {GL_DEPTH24_STENCIL8}};
    gl::Target sharp_shade_{{gl::color_bytes}};
    gl::Target soft_shade_{{gl::color_bytes}};
    gl::Target spare_shade_{{gl::color_bytes}};
    gl::Target spare_soft_shade_{{gl::color_bytes}};
    gl::Target cover_{{GL_RGBA32F}};
    gl::Target spare_cover_{{GL_RGBA32F}};
    gl::Target caustics_{{GL_R32F}};
    gl::Target spare_caustics_{{GL_R32F}};
    gl::Target ground_{{gl::color_bytes}};
    gl::Name ray_grid_{gl::Kind::buffer};
    int ray_cells_ = 0;
};

}  // namespace wavetank
