#include "render/font.hpp"

#include <stb_easy_font.h>
#include <stb_truetype.h>

#include <array>
#include <cstdlib>

#include "render/overlay.hpp"
#include "sim/core/error.hpp"
#include "sim/system/files.hpp"

namespace wavetank {
namespace {

constexpr std::array font_files{"/usr/share/fonts/truetype/dejavu/DejaVuSans.ttf",
                                "/usr/share/fonts/dejavu-sans-fonts/DejaVuSans.ttf",
                                "/usr/share/fonts/TTF/DejaVuSans.ttf",
                                "/usr/share/fonts/truetype/DejaVuSans.ttf",
                                "/usr/share/fonts/truetype/noto/NotoSans-Regular.ttf",
                                "/usr/share/fonts/truetype/liberation/LiberationSans-Regular.ttf",
                                "/usr/share/fonts/truetype/liberation2/LiberationSans-Regular.ttf"};

struct SystemFont {
    std::string path;
    std::string bytes;
    stbtt_fontinfo info{};

    SystemFont() {
        // WAVETANK_FONT names another font; a name that leads nowhere selects the built-in letters.
        if (const char* chosen = std::getenv("WAVETANK_FONT")) {
            open(chosen);
            return;
        }
        for (const char* file : font_files) {
            if (open(file)) return;
        }
    }

    bool open(const char* file) {
        try {
            bytes = read_file(file);
        } catch (const InputError&) {
            return false;
        }
        const auto* data = reinterpret_cast<const unsigned char*>(bytes.data());
        const int start = bytes.size() < 256 ? -1 : stbtt_GetFontOffsetForIndex(data, 0);
        if (start < 0 || stbtt_InitFont(&info, data, start) == 0) return false;
        path = file;
        return true;
    }

    float scale(int size) const { return stbtt_ScaleForPixelHeight(&info, static_cast<float>(size)); }
};

const SystemFont& system_font() {
    static const SystemFont font;
    return font;
}

/// The built-in letters are ASCII, on a line of this many units.
constexpr float stroke_line = 11;

std::array<char, 2> as_ascii(char32_t letter) {
    switch (letter) {
        case U'×': return {'x', 0};
        case U'°': return {'\'', 0};
        case U'²': return {'2', 0};
        case U'³': return {'3', 0};
        case U'μ': return {'u', 0};
        case U'−': return {'-', 0};
        default: return {letter >= 32 && letter < 127 ? static_cast<char>(letter) : '?', 0};
    }
}

Glyph stroke_glyph(char32_t letter, int size) {
    struct Corner {
        float x, y, z;
        std::uint32_t color;
    };
    std::array<Corner, 256> corners{};
    const int strokes = stb_easy_font_print(0, 1.5F, as_ascii(letter).data(), nullptr, corners.data(), sizeof(corners));
    const float scale = static_cast<float>(size) / stroke_line;
    Glyph glyph{{0, 0, size, size + 2}, std::vector<std::uint8_t>(static_cast<std::size_t>(size) * (size + 2))};
    const auto overlap = [scale](int pixel, float from, float to) {
        return max(0.0F, min(static_cast<float>(pixel + 1), to * scale) - max(static_cast<float>(pixel), from * scale));
    };
    for (std::size_t i = 0; i < glyph.coverage.size(); ++i) {
        float covered = 0;
        for (std::size_t stroke = 0; stroke < static_cast<std::size_t>(strokes); ++stroke) {
            const Corner &low = corners[4 * stroke], &high = corners[4 * stroke + 2];
            const auto pixel = static_cast<int>(i);
            covered += overlap(pixel % size, low.x, high.x) * overlap(pixel / size, low.y, high.y);
        }
        glyph.coverage[i] = static_cast<std::uint8_t>(255 * min(covered, 1.0F));
    }
    return glyph;
}

}  // namespace

std::u32string letters_of(std::string_view text) {
    std::u32string letters;
    for (std::size_t i = 0; i < text.size();) {
        const auto first = static_cast<unsigned char>(text[i++]);
        int more = first >= 0xF0 ? 3 : first >= 0xE0 ? 2 : first >= 0xC0 ? 1 : 0;
        char32_t letter = more > 0 ? first & (0x3FU >> more) : first >= 0x80 ? U'?' : first;
        for (; more > 0 && i < text.size() && (text[i] & 0xC0) == 0x80; --more)
            letter = letter << 6U | (text[i++] & 0x3F);
        letters += more > 0 ? U'?' : letter < 32 ? U' ' : letter;
    }
    return letters;
}

Glyph draw_glyph(char32_t letter, int size) {
    const SystemFont& font = system_font();
    if (font.path.empty()) return stroke_glyph(letter, size);
    const float scale = font.scale(size);
    const auto code = static_cast<int>(letter);
    int left = 0, top = 0, right = 0, bottom = 0, ascent = 0;
    stbtt_GetCodepointBitmapBox(&font.info, code, scale, scale, &left, &top, &right, &bottom);
    stbtt_GetFontVMetrics(&font.info, &ascent, nullptr, nullptr);
    const auto baseline = static_cast<int>(std::lround(static_cast<float>(ascent) * scale));
    Glyph glyph{{left, top + baseline, right - left, bottom - top}, {}};
    glyph.coverage.resize(static_cast<std::size_t>(glyph.box.width) * glyph.box.height);
    stbtt_MakeCodepointBitmap(&font.info, glyph.coverage.data(), glyph.box.width, glyph.box.height, glyph.box.width,
                              scale, scale, code);
    return glyph;
}

float glyph_advance(char32_t letter, int size) {
    const SystemFont& font = system_font();
    if (font.path.empty()) {
        return static_cast<float>(stb_easy_font_width(as_ascii(letter).data()) * size) / stroke_line;
    }
    int advance = 0;
    stbtt_GetCodepointHMetrics(&font.info, static_cast<int>(letter), &advance, nullptr);
    return static_cast<float>(advance) * font.scale(size);
}

int whole_text_size(float size) {
    return static_cast<int>(std::lround(clamp(size, 4.0F, 256.0F)));
}

float text_width(std::string_view text, float size) {
    float width = 0;
    for (const char32_t letter : letters_of(text)) width += glyph_advance(letter, whole_text_size(size));
    return width;
}

std::string system_font_path() {
    return system_font().path;
}

}  // namespace wavetank
