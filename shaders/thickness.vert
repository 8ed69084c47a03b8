#include "view.glsl"
#include "particle.glsl"
#include "place_sprite.glsl"
#include "depths.glsl"
#include "absorption.glsl"

void main() {
    vec3 centre = to_eye(position);
    float radius = max(1.25 * girth() * spacing, 1.5 / pixels_per_metre(centre.z));
    place_sprite(centre, radius, is_fluid() && !is_outside_slice(position));
    // The path in spacings through the middle of a lump (1 - r^2)^2 of one particle's volume.
    float path = 3.0 * volume() / (pi * square(radius / spacing));
    // What is near the surface hides what lies deeper, the more so the more it scatters.
    float front = liquid_depth(uv_of_eye_point(centre));
    float buried = max(centre.z - front, 0.0) / spacing;
    float seen = 1.0 / (1.0 + square(buried * min(scattering(), 0.5)));
    seen = color_by == 0 ? mix(0.02, 1.0, seen) : seen * seen;
    sprite.color = path * vec4(absorption(material), 1.0);
    sprite.shape = path * seen * scattering() * vec4(to_linear(particle_color()), 1.0);
    sprite.skew = vec4(uv_of_eye_point(centre) * viewport.zw, 1.0 / (radius * pixels_per_metre(centre.z)), 0.0);
}
