// A frame's bodies and solids on the graphics card.
#pragma once

#include <map>

#include "render/frame.hpp"
#include "render/gl/objects.hpp"

namespace wavetank {

/// A body or a solid, ready to draw.
struct DrawnMesh {
    enum class Finish { opaque, glass, clear_solid };

    const gl::Geometry* triangles;  ///< with the attributes of shaders/mesh.vert
    const gl::Geometry* creases;    ///< lines with those of shaders/mark.vert, or null
    Pose pose;
    Vec4 color;
    Finish finish;
    float girth = 0;
    bool container = false;
    bool patterned = false;
    bool two_sided = false;
    bool highlighted = false;
    bool by_temperature = false;
};

class MeshBuffers {
public:
    /// The list holds until the next call.
    const std::vector<DrawnMesh>& upload(const Frame& frame);

private:
    struct Rigid {
        std::weak_ptr<const Mesh> source;
        gl::Geometry triangles{2};
        gl::Geometry creases{1};
    };

    const Rigid& rigid(const std::shared_ptr<const Mesh>& mesh);

    std::map<const Mesh*, Rigid> rigid_;
    std::vector<gl::Geometry> soft_;
    std::vector<DrawnMesh> drawn_;
};

}  // namespace wavetank
