#include "render/usd/prims.hpp"

#include <fmt/core.h>

namespace wavetank::usd {
namespace {

const std::string material_path = fmt::format("/World/{0}/{0}_look", name_gap);
constexpr const char* hidden = "        token visibility = \"invisible\"\n";

std::string picture_shaders(const Surface& surface) {
    return fmt::format(R"(            def Shader "Place" {{
                uniform token info:id = "UsdPrimvarReader_float2"
                string inputs:varname = "st"
                float2 outputs:result
            }}
            def Shader "Picture" {{
                uniform token info:id = "UsdUVTexture"
                asset inputs:file = @./{1}@
                float2 inputs:st.connect = <{0}/Place.outputs:result>
                float4 inputs:scale = ({2}, {3}, {4}, 1)
                token inputs:wrapS = "repeat"
                token inputs:wrapT = "repeat"
                float3 outputs:rgb
            }}
)",
                       material_path, surface.picture, surface.color.x, surface.color.y, surface.color.z);
}

std::string material(const Surface& s) {
    const std::string color =
        s.picture.empty() ? " = " + text_of(s.color) : ".connect = <" + material_path + "/Picture.outputs:rgb>";
    return fmt::format(R"(        rel material:binding = <{path}>
        def Material "{name}_look" {{
            custom string userProperties:kind = "{kind}"
            custom float3 userProperties:color = {own_color}
            custom float userProperties:opacity = {opacity}
            custom float3 userProperties:absorption = {absorption}
            custom float userProperties:scattering = {scattering}
            custom float userProperties:girth = {girth}
            custom bool userProperties:patterned = {patterned}
            custom bool userProperties:far_side_only = {far_side_only}
            token outputs:surface.connect = <{path}/Surface.outputs:surface>
            def Shader "Surface" {{
                uniform token info:id = "UsdPreviewSurface"
                color3f inputs:diffuseColor{color}
                float inputs:roughness = {roughness}
                float inputs:metallic = {metallic}
                float inputs:opacity = {opacity}
                float inputs:ior = {index}
                token outputs:surface
            }}
{pictures}        }}
)",
                       fmt::arg("path", material_path), fmt::arg("name", name_gap), fmt::arg("kind", s.kind),
                       fmt::arg("own_color", text_of(s.color)), fmt::arg("absorption", text_of(s.absorption)),
                       fmt::arg("scattering", s.scattering), fmt::arg("girth", s.girth),
                       fmt::arg("patterned", s.patterned), fmt::arg("far_side_only", s.far_side_only),
                       fmt::arg("color", color), fmt::arg("roughness", s.roughness), fmt::arg("metallic", s.metallic),
                       fmt::arg("opacity", s.opacity), fmt::arg("index", s.index),
                       fmt::arg("pictures", s.picture.empty() ? "" : picture_shaders(s)));
}

std::string prim_text(const char* type, const std::string& metadata, const std::string& body) {
    return fmt::format("    def {} \"{}\" ({}) {{\n{}    }}\n", type, name_gap, metadata, body);
}

constexpr const char* has_material = "prepend apiSchemas = [\"MaterialBindingAPI\"]";
constexpr const char* has_pose = "        uniform token[] xformOpOrder = [\"xformOp:transform\"]\n";
constexpr const char* shaded_by_vertex = R"(        uniform token subdivisionScheme = "none"
        normal3f[] normals (interpolation = "vertex")
)";
constexpr const char* no_points = R"(        point3f[] points = []
        vector3f[] velocities = []
        float3[] extent = [(0, 0, 0), (0, 0, 0)]
)";

}  // namespace

std::string text_of(Vec4 vector) {
    return fmt::format("({}, {}, {})", vector.x, vector.y, vector.z);
}

Prim changing_mesh(const Surface& surface) {
    return {prim_text("Mesh", has_material, shaded_by_vertex + material(surface)),
            std::string(hidden) + no_points + R"(        normal3f[] normals = []
        int[] faceVertexCounts = []
        int[] faceVertexIndices = []
)"};
}

Prim rigid_mesh(const std::string& file, const Surface& surface, bool moves) {
    std::string body = shaded_by_vertex;
    if (!surface.picture.empty()) body += "        texCoord2f[] primvars:st (interpolation = \"vertex\")\n";
    if (moves) body += std::string("        matrix4d xformOp:transform\n") + has_pose;
    // Blender does not animate visibility, so a body that is absent also shrinks to nothing.
    const std::string absent =
        std::string(hidden) +
        "        matrix4d xformOp:transform = ((1e-9, 0, 0, 0), (0, 1e-9, 0, 0), (0, 0, 1e-9, 0), (0, 0, 0, 1))\n";
    return {
        prim_text("Mesh", fmt::format("{}; references = @./{}@</Shape>", has_material, file), body + material(surface)),
        moves ? absent : ""};
}

Prim points(const Surface& surface) {
    return {
        prim_text("Points", has_material, "        float[] widths (interpolation = \"vertex\")\n" + material(surface)),
        std::string(no_points) + "        float[] widths = []\n"};
}

Prim camera(float aspect) {
    return {prim_text("Camera", "",
                      fmt::format("        float horizontalAperture = {}\n        float verticalAperture = {}\n"
                                  "        matrix4d xformOp:transform\n{}",
                                  aspect * film_height, film_height, has_pose)),
            "        matrix4d xformOp:transform\n        float focalLength\n        float focusDistance\n"
            "        float fStop\n"};
}

Prim sun(const Pose& pose, Vec4 light, float degrees_wide) {
    const auto row = [](Vec4 v) { return fmt::format("({}, {}, {}, 0)", v.x, v.y, v.z); };
    // A white matt surface that faces an irradiance of pi has a radiance of 1.
    return {prim_text("DistantLight", "",
                      fmt::format("        color3f inputs:color = {}\n        float inputs:intensity = {}\n"
                                  "        bool inputs:normalize = true\n        float inputs:angle = {}\n"
                                  "        matrix4d xformOp:transform = ({}, {}, {}, (0, 0, 0, 1))\n{}",
                                  text_of(light / max(max3(light), 1e-6F)), pi * max3(light), degrees_wide,
                                  row(pose.rotation.x), row(pose.rotation.y), row(pose.rotation.z), has_pose)),
            ""};
}

Prim dome(const std::string& file) {
    // The middle of USD's panoramas lies along +z, and that of ours along -z.
    return {prim_text("DomeLight", "",
                      fmt::format("        asset inputs:texture:file = @./{}@\n"
                                  "        token inputs:texture:format = \"latlong\"\n"
                                  "        float xformOp:rotateY = 180\n"
                                  "        uniform token[] xformOpOrder = [\"xformOp:rotateY\"]\n",
                                  file)),
            ""};
}

}  // namespace wavetank::usd
