#include "render/body_look.hpp"

#include <stb_image.h>

#include "sim/geometry/mesh_tools.hpp"
#include "sim/geometry/shape.hpp"
#include "sim/system/files.hpp"

namespace wavetank {
namespace {

BodyFinish finish_of(const BodyDef& def) {
    if (def.finish != BodyFinish::automatic) return def.finish;
    if (def.material == "wood") return BodyFinish::wood;
    if (def.material == "concrete" || def.material == "cork") return BodyFinish::stone;
    return def.material == "aluminium" || def.material == "steel" ? BodyFinish::metal : BodyFinish::paint;
}

double usual_roughness(const BodyDef& def, BodyFinish finish) {
    switch (finish) {
        case BodyFinish::metal: return 0.25;
        case BodyFinish::wood: return 0.55;
        case BodyFinish::stone: return 0.85;
        default: return def.material == "foam" ? 0.9 : 0.3;
    }
}

/// The shape is the file's mesh, centred and scaled along each axis, so their boxes tell the transform.
void fit(MeshSkin& skin, const Bounds& shape, Vec4 stretch) {
    Bounds own;
    for (const SkinPart& part : skin) own.include(bounds_of(part.mesh));
    Vec4 factors, inverse;
    for (int axis = 0; axis < 3; ++axis) {
        const bool flat = min(own.size()[axis], shape.size()[axis]) < 1e-6F * max3(own.size());
        const float factor = flat ? max3(shape.size()) / max3(own.size()) : shape.size()[axis] / own.size()[axis];
        factors = with_lane(factors, axis, std::copysign(factor, stretch[axis]));
        inverse = with_lane(inverse, axis, 1 / factors[axis]);
    }
    for (SkinPart& part : skin) {
        move(part.mesh, {{}, -own.centre()});
        scale(part.mesh, factors);
        move(part.mesh, {{}, shape.centre()});
        for (Vec4& normal : part.normals) normal = normalized(normal * inverse);
    }
}

std::shared_ptr<const MeshSkin> skin_of(const BodyDef& def, const std::shared_ptr<const Shape>& shape,
                                        const std::string& folder) {
    struct Known {
        std::weak_ptr<const Shape> shape;
        std::shared_ptr<const MeshSkin> skin;
    };
    static thread_local std::vector<Known> known;
    std::erase_if(known, [](const Known& entry) { return entry.shape.expired(); });
    for (const Known& entry : known) {
        if (entry.shape.lock() == shape) return entry.skin;
    }
    MeshSkin skin = read_mesh_skin(resolve_path(folder, def.shape.file));
    fit(skin, shape->bounds, def.shape.stretch);
    known.push_back({shape, skin.empty() ? nullptr : std::make_shared<const MeshSkin>(std::move(skin))});
    return known.back().skin;
}

}  // namespace

BodyLook look_of(const BodyDef& def, const std::shared_ptr<const Shape>& shape, const std::string& folder) {
    const BodyFinish finish = finish_of(def);
    const bool may_have_skin = def.finish == BodyFinish::automatic && def.shape.kind == ShapeKind::mesh;
    return {.finish = finish,
            .roughness = static_cast<float>(def.roughness.value_or(usual_roughness(def, finish))),
            .skin = may_have_skin ? skin_of(def, shape, folder) : nullptr,
            .roughness_is_given = def.roughness.has_value()};
}

Image decode_picture(const std::string& bytes) {
    constexpr int longest_side = 8192;
    const auto* data = reinterpret_cast<const stbi_uc*>(bytes.data());
    const auto length = static_cast<int>(bytes.size());
    int width = 0, height = 0;
    if (stbi_info_from_memory(data, length, &width, &height, nullptr) == 0 || max(width, height) > longest_side)
        return {};
    const std::unique_ptr<stbi_uc, void (*)(void*)> pixels(
        stbi_load_from_memory(data, length, &width, &height, nullptr, 3), stbi_image_free);
    if (!pixels) return {};
    return {{width, height}, {pixels.get(), pixels.get() + std::size_t{3} * width * height}};
}

}  // namespace wavetank
