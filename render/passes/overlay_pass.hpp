// Draws an Overlay over the viewport.
#pragma once

#include <map>

#include "render/gl/shaders.hpp"
#include "render/overlay.hpp"

namespace wavetank {

class OverlayPass {
public:
    void draw(const Overlay& overlay);

private:
    struct Letter {
        PixelRect box;
        int x, y;  ///< in the atlas
    };

    void add(const Overlay::Box& box);
    void add(const Overlay::Line& line);
    void add(const Overlay::Text& text);
    /// `along` is the unit vector of the shape's own x axis.
    void add_rounded(Vec4 centre, Vec4 along, Vec4 shape, Vec4 left_color, Vec4 right_color);
    const Letter& letter(char32_t code, int size);
    void flush();

    gl::Shaders shaders_;
    gl::Geometry geometry_{3};
    std::vector<Vec4> vertices_;
    gl::Texture atlas_;
    bool has_atlas_ = false;
    PixelRect shelf_;  ///< where the next letter goes, and how high its row is
    std::map<std::pair<char32_t, int>, Letter> letters_;
};

}  // namespace wavetank
