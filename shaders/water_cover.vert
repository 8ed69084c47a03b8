// Spreads each particle's volume over the light map.
#include "view.glsl"
#include "light.glsl"
#include "particle.glsl"
#include "absorption.glsl"

uniform float solid; // 1 if particles are drawn as opaque balls
flat out vec4 cover;
flat out vec3 disc;

void main() {
    float texel = 1.0 / (light_scale.x * viewport.z);
    float radius = clamp(1.35 * girth() * spacing / texel, 1.6, 100.0);
    // The path in spacings through the middle of a lump (1 - r^2)^2 of one particle's volume.
    float path = 3.0 * volume() / (pi * square(radius * texel / spacing) * sun_direction.y);
    vec3 depth = solid > 0.0 ? vec3(0.4) : 0.8 * absorption(material) + 0.5 * scattering();
    cover = vec4(path * depth, light_height(position));
    vec2 uv = light_uv(position);
    disc = vec3(uv * viewport.zw, 1.0 / radius);
    bool shown = (is_fluid() || solid > 0.0) && !is_outside_slice(position);
    gl_Position = shown ? vec4(2.0 * uv - 1.0, 0.0, 1.0) : vec4(2.0, 2.0, 2.0, 1.0);
    gl_PointSize = 2.0 * radius;
}
