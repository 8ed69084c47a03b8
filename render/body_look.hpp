// What a body's surface is like.
#pragma once

#include <memory>

#include "render/image.hpp"
#include "sim/geometry/mesh_skin.hpp"
#include "sim/scene/body_def.hpp"

namespace wavetank {

struct Shape;

struct BodyLook {
    BodyFinish finish = BodyFinish::paint;  ///< never `automatic`
    float roughness = 0.35F;
    std::shared_ptr<const MeshSkin> skin;  ///< in the body's frame; if there is one, it is drawn in place of the shape
    bool roughness_is_given = false;       ///< by the scene, which then overrules the skin

    float roughness_of(const SkinPart& part) const {
        return roughness_is_given ? roughness : part.roughness.value_or(roughness);
    }
};

/// `folder` is the scene's. A mesh's file is read once for as long as its shape lives.
BodyLook look_of(const BodyDef& def, const std::shared_ptr<const Shape>& shape, const std::string& folder);

/// A PNG, JPEG or the like, of at most 8192 pixels a side. It has no pixels if the bytes are anything else.
Image decode_picture(const std::string& bytes);

}  // namespace wavetank
