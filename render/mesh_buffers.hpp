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
    bool by_value = false;  ///< painted by the colour map
    BodyFinish grain = BodyFinish::paint;
    float roughness = 0.4F;
    float metallic = 0;
    const gl::Texture* picture = nullptr;
    Vec4 middle;                 ///< in the mesh's frame
    std::optional<Bounds> tank;  ///< the inside, if it is drawn as panes of glass
};

class MeshBuffers {
public:
    /// Bodies are placed as they will be after `moment` seconds. The list holds until the next call.
    const std::vector<DrawnMesh>& upload(const Frame& frame, float moment, bool hurry);

private:
    struct Rigid {
        std::weak_ptr<const Mesh> source;
        gl::Geometry triangles{2};
        gl::Geometry creases{1};
        Bounds bounds;
    };
    struct Skinned {
        std::weak_ptr<const MeshSkin> source;
        std::vector<gl::Geometry> parts;
        std::map<const std::string*, gl::Texture> pictures;
    };

    const Rigid& rigid(const std::shared_ptr<const Mesh>& mesh);
    const Skinned& skinned(const std::shared_ptr<const MeshSkin>& skin);
    void add_body(const FrameBody& body, float moment, bool hurry);

    std::map<const Mesh*, Rigid> rigid_;
    std::map<const MeshSkin*, Skinned> skinned_;
    std::vector<gl::Geometry> soft_;
    std::vector<DrawnMesh> drawn_;
};

}  // namespace wavetank
