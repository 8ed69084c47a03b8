// Spray as streaks, foam as patches of lace that stretch along the flow, and bubbles.
#include "view.glsl"
#include "light.glsl"
#include "place_sprite.glsl"
#include "depths.glsl"

layout(location = 0) in vec4 fleck; // w is 4 times a random number below 256, plus the kind, plus the strength
layout(location = 1) in vec3 velocity;

uniform float share; // of the flecks, which stand in for all

void main() {
    float variety = floor(fleck.w / 4.0) / 255.0;
    float kind = floor(mod(fleck.w, 4.0));
    float strength = fract(fleck.w);
    vec3 point = fleck.xyz + moment * velocity;
    vec3 centre = to_eye(point);
    bool flies = kind == 0.0;
    bool floats = kind == 1.0;
    float small = variety * variety * variety;
    float patch_radius = mix(0.3, QUALITY == 0 ? 0.55 : 0.7, variety);
    float radius = spacing * (floats ? patch_radius : flies ? mix(0.025, 0.07, small) : mix(0.04, 0.17, small));

    // Its two half axes on the screen, the first along the flow.
    vec2 flow = turn_to_eye(velocity).xy;
    vec2 along = normalize(flow / typical_speed + vec2(0.02, 0.0) + 1e-9);
    float haste = QUALITY == 0 ? 0.0 : saturate(1.5 * length(flow) / typical_speed);
    vec2 halves = radius * (floats ? vec2(1.0 + 0.6 * haste, 1.0 - 0.35 * haste) : vec2(1.0));
    if (flies) halves.x += 0.55 * spacing * haste;
    // A fleck smaller than a pixel is drawn larger and fainter, or it would flicker.
    vec2 drawn = max(halves, 1.1 / pixels_per_metre(centre.z));
    mat2 to_disc = transpose(mat2(along / drawn.x, vec2(-along.y, along.x) / drawn.y)) / pixels_per_metre(centre.z);
    // Foam rides among the top particles, which lie under the drawn surface, and is foreshortened like it.
    vec4 front = surface_near(uv_of_eye_point(centre));
    vec3 normal = turn_to_eye(front.xyz);
    float facing = abs(front.w - centre.z) < 3.0 * spacing && floats ? max(abs(normal.z), 0.45) : 1.0;
    vec2 tilt = normalize(normal.xy + 1e-5);
    to_disc *= mat2(1.0) + (1.0 / facing - 1.0) * outerProduct(tilt, tilt);
    place_sprite(centre, drawn.x, !is_outside_slice(point) && fract(157.6 * variety) < share);

    vec3 sun = sun_color * sun_past_bodies(point, sun_direction) * sun_past_water(point + vec3(0, spacing, 0));
    // Flecks shade one another, which gives thick foam its texture.
    vec3 light = 1.25 * ambient_color + mix(0.2, 1.0, fract(41.3 * variety)) * sun;
    float fading = halves.x * halves.y / (drawn.x * drawn.y) * inversesqrt(share);
    sprite.color = vec4(light, min(strength * fading, 1.0));
    sprite.shape = vec4(uv_of_eye_point(centre) * viewport.zw, kind, variety);
    sprite.skew = vec4(to_disc[0], to_disc[1]);
}
