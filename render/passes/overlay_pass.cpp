#include "render/passes/overlay_pass.hpp"

#include "render/font.hpp"

namespace wavetank {
namespace {

constexpr int atlas_side = 1024;
/// The corners of two triangles, as bits for right and down.
constexpr int quad[] = {0, 1, 2, 2, 1, 3};

}  // namespace

void OverlayPass::draw(const Overlay& overlay) {
    for (const Overlay::Item& item : overlay.items()) std::visit([this](const auto& shape) { add(shape); }, item);
    flush();
}

void OverlayPass::flush() {
    if (vertices_.empty()) return;
    geometry_.upload(vertices_);
    vertices_.clear();
    shaders_.use({"overlay.vert", "overlay.frag"});
    atlas_.bind(gl::Slot::source);
    gl::set_blend(gl::Blend::over);
    geometry_.draw(GL_TRIANGLES);
}

void OverlayPass::add_rounded(Vec4 centre, Vec4 along, Vec4 shape, Vec4 left_color, Vec4 right_color) {
    if (!is_finite(centre) || !is_finite(shape)) return;
    for (const int corner : quad) {
        const bool right = (corner & 1) != 0;
        const float x = (right ? 1.0F : -1.0F) * (shape.x + 0.5F);
        const float y = (corner >= 2 ? 1.0F : -1.0F) * (shape.y + 0.5F);
        const Vec4 place(centre.x + x * along.x - y * along.y, centre.y + x * along.y + y * along.x, x, y);
        vertices_.insert(vertices_.end(), {place, right ? right_color : left_color, shape});
    }
}

void OverlayPass::add(const Overlay::Box& box) {
    const Vec4 half(0.5F * box.width, 0.5F * box.height, 0);
    const Vec4 shape(half.x, half.y, min(box.rounding, min(half.x, half.y)));
    add_rounded(Vec4(box.x, box.y, 0) + half, {1, 0, 0}, shape, box.left_color, box.right_color);
}

void OverlayPass::add(const Overlay::Line& line) {
    const Vec4 span(line.x1 - line.x0, line.y1 - line.y0, 0);
    const float radius = 0.5F * line.width;
    add_rounded(Vec4(line.x0, line.y0, 0) + 0.5F * span, length(span) > 0 ? normalized(span) : Vec4(1, 0, 0),
                {0.5F * length(span) + radius, radius, radius}, line.color, line.color);
}

void OverlayPass::add(const Overlay::Text& text) {
    const int size = whole_text_size(text.size);
    const float share = text.align == TextAlign::left ? 0.0F : text.align == TextAlign::centre ? 0.5F : 1.0F;
    float pen = std::round(text.x - share * text_width(text.text, text.size));
    for (const char32_t code : letters_of(text.text)) {
        const Letter found = letter(code, size);
        for (const int corner : quad) {
            // A blank pixel around each letter lets it stand between pixels.
            const int x = (corner & 1) != 0 ? found.box.width + 1 : -1;
            const int y = corner >= 2 ? found.box.height + 1 : -1;
            const Vec4 place(pen + static_cast<float>(found.box.x + x),
                             std::round(text.y) + static_cast<float>(found.box.y + y), static_cast<float>(found.x + x),
                             static_cast<float>(found.y + y));
            vertices_.insert(vertices_.end(), {place, text.color, Vec4(0, 0, 0, 1)});
        }
        pen += glyph_advance(code, size);
    }
}

const OverlayPass::Letter& OverlayPass::letter(char32_t code, int size) {
    if (const auto found = letters_.find({code, size}); found != letters_.end()) return found->second;
    constexpr int gap = 2;
    Glyph glyph = draw_glyph(code, size);
    if (max(glyph.box.width, glyph.box.height) > atlas_side - 2 * gap) glyph = {};
    if (shelf_.x + glyph.box.width + gap > atlas_side) shelf_ = {gap, shelf_.y + shelf_.height + gap, 0, 0};
    if (!has_atlas_ || shelf_.y + glyph.box.height + gap > atlas_side) {
        flush();
        const std::vector<std::uint8_t> blank(std::size_t{atlas_side} * atlas_side);
        atlas_.allocate({GL_R8}, {atlas_side, atlas_side}, blank.data());
        has_atlas_ = true;
        letters_.clear();
        shelf_ = {gap, gap, 0, 0};
    }
    if (!glyph.coverage.empty()) {
        atlas_.bind(gl::Slot::upload);
        glPixelStorei(GL_UNPACK_ALIGNMENT, 1);
        glTexSubImage2D(GL_TEXTURE_2D, 0, shelf_.x, shelf_.y, glyph.box.width, glyph.box.height, GL_RED,
                        GL_UNSIGNED_BYTE, glyph.coverage.data());
    }
    const Letter placed{glyph.box, shelf_.x, shelf_.y};
    shelf_.x += glyph.box.width + gap;
    shelf_.height = max(shelf_.height, glyph.box.height);
    return letters_[{code, size}] = placed;
}

}  // namespace wavetank
