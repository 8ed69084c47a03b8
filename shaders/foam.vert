// Spray, foam and bubbles.
#include "view.glsl"
#include "light.glsl"
#include "place_sprite.glsl"
#include "depths.glsl"

layout(location = 0) in vec4 fleck; // w is 4 times a random number below 256, plus the kind, plus the strength

uniform float share; // of the flecks, which stand in for all

void main() {
    float variety = floor(fleck.w / 4.0) / 255.0;
    float kind = floor(mod(fleck.w, 4.0));
    float strength = fract(fleck.w);
    vec3 centre = to_eye(fleck.xyz);
    bool floats = kind == 1.0;
    float size = floats ? mix(0.25, 0.6, variety) : mix(0.04, 0.13, variety * variety * variety);
    float radius = size * spacing;
    // A fleck smaller than a pixel is drawn larger and fainter, or it would flicker.
    float drawn = max(radius, 1.1 / pixels_per_metre(centre.z));
    place_sprite(centre, drawn, !is_outside_slice(fleck.xyz) && fract(157.6 * variety) < share);

    vec3 sun = sun_color * sun_past_bodies(fleck.xyz, sun_direction) * sun_past_water(fleck.xyz + vec3(0, spacing, 0));
    // Flecks shade one another, which gives thick foam its texture.
    vec3 light = 1.1 * ambient_color + mix(0.3, 1.0, fract(41.3 * variety)) * sun;
    float opacity = floats ? 0.42 : kind == 0.0 ? 0.85 : 0.55;
    sprite.color = vec4(light, min(strength * opacity * square(radius / drawn) * inversesqrt(share), 0.9));
    sprite.shape = vec4(uv_of_eye_point(centre) * viewport.zw, 1.0 / (drawn * pixels_per_metre(centre.z)), variety);
    // Foam rides among the top particles, which lie under the drawn surface, and is foreshortened like it.
    vec4 front = surface_near(uv_of_eye_point(centre));
    vec3 normal = turn_to_eye(front.xyz);
    float facing = abs(front.w - centre.z) < 3.0 * spacing && floats ? max(abs(normal.z), 0.4) : 1.0;
    sprite.skew = vec4(floats ? 1.0 : 0.0, (floats ? 2.5 : 0.5) * spacing,
                       normalize(normal.xy + 1e-5) * sqrt(1.0 / facing - 1.0));
}
