// What the parts of the import share.
#pragma once

#include <map>

#include "sim/geometry/mesh.hpp"
#include "sim/io/splishsplash/json_node.hpp"
#include "sim/scene/scene.hpp"

namespace wavetank {

struct PeerImport {
    JsonNode root;
    std::vector<std::string>& notes;
    Scene scene;
    bool sticky_walls = false;  ///< a material has viscosity against walls

    void note(const JsonNode& node, const std::string& key, std::string_view message) {
        notes.push_back(node.remark(key, message));
    }
    /// The file that `key` names, which must exist.
    std::string file_of(const JsonNode& node, const std::string& key) const;
    /// Sets the shape and the place from a mesh file, which is scaled, turned and moved about its own origin.
    void place_mesh(const JsonNode& node, const std::string& key, ShapeDef& shape, Placed& placed) const;
};

Mat3 peer_rotation(const JsonNode& node, Vec4 default_axis = {1, 0, 0});
/// To six digits, so that converted scenes are not littered with rounding.
double tidy(double value);
Vec4 tidy(Vec4 vector);
Vec4 tidy_degrees(const Mat3& rotation);

void import_fluids(PeerImport& import);
void import_bodies(PeerImport& import);

}  // namespace wavetank
