// Text, lines and boxes in pixels from the top left, for Canvas::draw. Collecting them needs no OpenGL.
#pragma once

#include <string>
#include <string_view>
#include <variant>
#include <vector>

#include "sim/compute/vec.hpp"

namespace wavetank {

enum class TextAlign { left, centre, right };

/// Colours are sRGB with opacity in w. Later items cover earlier ones.
class Overlay {
public:
    struct Box {
        float x, y, width, height;
        Vec4 left_color, right_color;
        float rounding;
    };
    struct Line {
        float x0, y0, x1, y1, width;
        Vec4 color;
    };
    struct Text {
        float x, y, size;
        std::string text;
        Vec4 color;
        TextAlign align;
    };
    using Item = std::variant<Box, Line, Text>;

    void box(float x, float y, float width, float height, Vec4 color, float rounding = 0) {
        items_.emplace_back(Box{x, y, width, height, color, color, rounding});
    }
    void gradient(float x, float y, float width, float height, Vec4 left, Vec4 right) {
        items_.emplace_back(Box{x, y, width, height, left, right, 0});
    }
    /// With round ends, so that joined lines make a smooth curve, and one of no length a dot.
    void line(float x0, float y0, float x1, float y1, Vec4 color, float width = 1) {
        items_.emplace_back(Line{x0, y0, x1, y1, width, color});
    }
    /// One line of UTF-8, `size` pixels high, whose top is at y.
    void text(float x, float y, std::string text, float size, Vec4 color, TextAlign align = TextAlign::left) {
        items_.emplace_back(Text{x, y, size, std::move(text), color, align});
    }

    const std::vector<Item>& items() const { return items_; }

private:
    std::vector<Item> items_;
};

float text_width(std::string_view text, float size);
/// The TrueType file that text is drawn with, or empty if the system has none and the built-in letters serve.
std::string system_font_path();

}  // namespace wavetank
