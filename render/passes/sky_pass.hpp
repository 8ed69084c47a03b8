// The map of the sky, the light that comes from it, and the pattern of the ground.
#pragma once

#include "render/passes/pass.hpp"

namespace wavetank {

class SkyPass {
public:
    /// Reads the frame's panorama unless that was the last one asked for. Throws InputError, once for each file.
    void load(const Frame& frame);
    bool has_panorama() const { return has_panorama_; }
    /// Lets the next `load` try, and fail, again.
    void forget() { path_.clear(); }
    Palette palette(const RenderDef& look) const;
    void draw(const Pass& pass);

private:
    struct Baked {
        Backdrop backdrop;
        Vec4 sun;
        int level;
        bool operator==(const Baked&) const = default;
    };

    void upload(const Panorama& panorama);
    void bake_sky(const Pass& pass);
    void bake_pattern(const Pass& pass);

    std::string path_;
    bool has_panorama_ = false;
    gl::Texture panorama_;
    int panorama_height_ = 0;
    Vec4 panorama_light_;
    gl::Target map_{{GL_RGBA16F}};
    gl::Texture pattern_;
    std::optional<Baked> baked_;
};

}  // namespace wavetank
