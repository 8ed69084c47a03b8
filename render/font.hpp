// Letters as small pictures, from a system font or from built-in strokes.
#pragma once

#include <cstdint>
#include <string>
#include <string_view>
#include <vector>

#include "render/image.hpp"

namespace wavetank {

struct Glyph {
    PixelRect box;  ///< from the pen, at the top of the line
    std::vector<std::uint8_t> coverage;
};

/// Bytes that are not UTF-8 become question marks.
std::u32string letters_of(std::string_view text);
/// `size` is the height of the line in pixels.
Glyph draw_glyph(char32_t letter, int size);
float glyph_advance(char32_t letter, int size);
/// The size at which text of a nominal size is drawn.
int whole_text_size(float size);

}  // namespace wavetank
