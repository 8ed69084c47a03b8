// Where the liquid's surface is in each pixel, which way it faces, and how much liquid lies behind it.
#pragma once

#include "render/passes/pass.hpp"

namespace wavetank {

class SurfacePass {
public:
    void draw(const Pass& pass, ImageSize scene_size);

private:
    void draw_splats(const Pass& pass, ImageSize size);
    void draw_normals(const Pass& pass);
    void smooth(const Pass& pass, float deviation, int taps, int x, int y);
    void draw_mesh(const Pass& pass, ImageSize size);
    void draw_thickness(const Pass& pass, ImageSize size);

    gl::Target depth_{{GL_R32F, GL_NEAREST}};
    gl::Target spare_depth_{{GL_R32F, GL_NEAREST}};
    gl::Target surface_{{GL_RGBA32F}};
    gl::Target mesh_surface_{{GL_RGBA32F}, {GL_DEPTH24_STENCIL8, GL_NEAREST}};
    gl::Target raw_thickness_{{GL_RGBA32F}, {GL_RGBA32F}};
    gl::Target thickness_{{GL_RGBA32F}};
    gl::Target scatter_{{GL_RGBA32F}};
    gl::Target spare_thickness_{{GL_RGBA32F}};
};

}  // namespace wavetank
