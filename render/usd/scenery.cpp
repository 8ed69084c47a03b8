#include "render/usd/scenery.hpp"

#include <fmt/core.h>
#include <stb_image_write.h>

#include "render/creased_mesh.hpp"
#include "render/set/set.hpp"
#include "render/usd/crate.hpp"
#include "sim/geometry/mesh_tools.hpp"
#include "sim/system/files.hpp"

namespace wavetank::usd {
namespace {

void append_bytes(void* target, void* data, int size) {
    static_cast<std::string*>(target)->append(static_cast<const char*>(data), static_cast<std::size_t>(size));
}

std::string store_sky(const Stage& stage, const Panorama& sky) {
    std::string bytes;
    stbi_write_hdr_to_func(append_bytes, &bytes, sky.size.width, sky.size.height, 4, &sky.light.front().x);
    return stage.store("hdr", bytes);
}

std::string store_pattern(const Stage& stage, Backdrop backdrop, bool of_walls) {
    constexpr int side = 512;
    const std::vector<Vec4> roots = set_pattern(backdrop, side);
    Image image{{side, side}, {}};
    for (int y = side - 1; y >= 0; --y) {
        for (int k = 0; k < 3 * side; ++k) {
            const float light = square(roots[y * side + k / 3][of_walls ? 3 : k % 3]);
            const float encoded = light < 0.0031308F ? 12.92F * light : 1.055F * std::pow(light, 1 / 2.4F) - 0.055F;
            image.rgb.push_back(static_cast<std::uint8_t>(std::lround(255 * encoded)));
        }
    }
    return store_picture(stage, image);
}

/// Rectangles, on which the pattern lies as it does in shaders/light.glsl.
class Sheets {
public:
    explicit Sheets(const SetLayout& layout) : layout_(layout) {}

    /// `corner` counts from the middle of the set. It faces along `first` x `second`.
    void add(Vec4 corner, Vec4 first, Vec4 second) {
        const auto start = static_cast<Index>(mesh_.vertices.size());
        for (const Vec4 point : {corner, corner + first, corner + first + second, corner + second}) {
            mesh_.vertices.push_back(layout_.middle + point);
            const Vec4 place = second.y == 0 ? Vec4(point.x, point.z, 0) : Vec4(point.x + point.z, point.y, 0);
            places_.push_back(place / (SetLayout::pattern_tiles * layout_.tile));
        }
        mesh_.triangles.insert(mesh_.triangles.end(), {{start, start + 1, start + 2}, {start, start + 2, start + 3}});
    }
    std::string store(const Stage& stage) const { return store_mesh(stage, mesh_, smooth_normals(mesh_), places_); }

private:
    const SetLayout& layout_;
    Mesh mesh_;
    std::vector<Vec4> places_;
};

void add_ground(Stage& stage, const SetLayout& layout, const Palette& palette, Backdrop backdrop) {
    const float reach = 60 * layout.size;
    Sheets ground(layout);
    ground.add({-reach, 0, -reach}, {0, 0, 2 * reach}, {2 * reach, 0, 0});
    const Surface matt{.kind = "ground", .roughness = 1, .picture = store_pattern(stage, backdrop, false)};
    stage.define("Set_ground", rigid_mesh(ground.store(stage), matt, false));
    if (backdrop == Backdrop::shore) {
        // It begins where another set has its back wall.
        Sheets sea(layout);
        sea.add({-reach, 0.001F * layout.size, -reach}, {0, 0, reach - layout.room.z}, {2 * reach, 0, 0});
        const Surface water{.kind = "paint", .color = {0.01F, 0.03F, 0.05F}, .roughness = 0.15F, .index = 1.333F};
        stage.define("Set_sea", rigid_mesh(sea.store(stage), water, false));
    }
    if (palette.wall_height == 0) return;

    Sheets walls(layout);
    const Vec4 room = layout.room, up(0, room.y, 0);
    for (const float side : {-1.0F, 1.0F}) {
        walls.add({side * room.x, 0, side * room.z}, {-2 * side * room.x, 0, 0}, up);
        walls.add({side * room.x, 0, -side * room.z}, {0, 0, 2 * side * room.z}, up);
    }
    const Surface tiled{
        .kind = "wall", .color = palette.wall, .roughness = 1, .picture = store_pattern(stage, backdrop, true)};
    stage.define("Set_walls", rigid_mesh(walls.store(stage), tiled, false));
}

}  // namespace

std::string add_scenery(Stage& stage, const Frame& frame, ImageSize size) {
    const RenderDef& look = frame.look;
    const Vec4 to_sun = sun_direction(look);
    const Panorama sky = look.sky.empty() ? generated_sky(look.backdrop, to_sun, 384)
                                          : read_panorama(resolve_path(frame.folder, look.sky));
    const Vec4 sky_light = mean_from_above(sky);
    const Palette palette = look.sky.empty() ? palette_of(look.backdrop) : palette_under(look.backdrop, sky_light);
    const SetLayout layout(frame.stage, palette);
    if (look.ground) add_ground(stage, layout, palette, look.backdrop);

    const Vec4 across = normalized(cross({1e-3F, 1, 0}, to_sun));
    stage.define("Set_sun", sun({{across, cross(to_sun, across), to_sun}, {}}, palette.sun, palette.sun_width));
    const std::string sky_file = store_sky(stage, sky);
    stage.define("Set_sky", dome(sky_file));

    const auto text = [](const char* type, const char* name, const auto& value) {
        return fmt::format("    custom {} userProperties:{} = {}\n", type, name, value);
    };
    return text("string", "sky", '"' + sky_file + '"') + text("float3", "ambient", text_of(palette.ambient)) +
           text("float3", "sun", text_of(palette.sun)) + text("float", "sun_width", palette.sun_width) +
           text("float3", "middle", text_of(layout.middle)) + text("float", "size", layout.size) +
           text("float", "fading", palette.fading) + text("float", "exposure", look.exposure) +
           text("float", "shutter", look.shutter) + text("bool", "transparent", look.transparent) +
           text("int", "width", size.width) + text("int", "height", size.height);
}

void put_mesh(Crate& crate, const Mesh& mesh, const std::vector<Vec4>& normals) {
    std::vector<Index> corners;
    corners.reserve(3 * mesh.triangles.size());
    for (const auto& triangle : mesh.triangles) corners.insert(corners.end(), triangle.begin(), triangle.end());
    const Bounds box = mesh.vertices.empty() ? Bounds{{}, {}} : bounds_of(mesh);
    crate.vectors("extent", "float3[]", std::array{box.low, box.high});
    crate.vectors("points", "point3f[]", mesh.vertices);
    crate.vectors("normals", "normal3f[]", normals);
    crate.ints("faceVertexCounts", std::vector<Index>(mesh.triangles.size(), 3));
    crate.ints("faceVertexIndices", corners);
}

std::string store_mesh(const Stage& stage, const Mesh& mesh, const std::vector<Vec4>& normals,
                       const std::vector<Vec4>& places) {
    Crate crate("Shape");
    put_mesh(crate, mesh, normals);
    if (!places.empty()) crate.vectors("primvars:st", "texCoord2f[]", places);
    return stage.store("usdc", crate.finish());
}

std::string store_picture(const Stage& stage, const Image& image) {
    std::string bytes;
    stbi_write_png_to_func(append_bytes, &bytes, image.size.width, image.size.height, 3, image.rgb.data(),
                           3 * image.size.width);
    return stage.store("png", bytes);
}

}  // namespace wavetank::usd
