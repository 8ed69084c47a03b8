// What is laid over the picture: foam, and then glass.
#pragma once

#include "render/passes/pass.hpp"

namespace wavetank {

class TranslucentPass {
public:
    void draw(const Pass& pass, const gl::Target& scene);

private:
    void draw_foam(const Pass& pass);

    std::optional<gl::Texture> lace_;
};

}  // namespace wavetank
