// A mesh as the sun sees it, or with CONTACT as the ground below sees it.
#include "view.glsl"
#include "light.glsl"

layout(location = 0) in vec3 position;
uniform mat4 world_from_mesh;
out float height;

void main() {
    vec3 point = (world_from_mesh * vec4(position, 1.0)).xyz;
    height = light_height(point);
#ifdef CONTACT
    vec2 uv = (point.xz - light_origin) * light_scale;
#else
    vec2 uv = light_uv(point);
#endif
    gl_Position = vec4(2.0 * uv - 1.0, clamp(1.0 - 2.0 * height, -1.0, 0.9999), 1.0);
    gl_ClipDistance[0] = cut_high - dot(point, cut_normal);
}
