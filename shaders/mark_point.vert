#include "view.glsl"
#include "place_sprite.glsl"

layout(location = 0) in vec4 position; // w is the radius
layout(location = 1) in vec4 color;

void main() {
    vec3 centre = to_eye(position.xyz);
    float scale = pixels_per_metre(centre.z);
    float pixels = clamp(position.w * scale, 1.2, 28.0);
    place_sprite(centre, (pixels + 1.0) / scale, true);
    sprite.color = color;
    sprite.shape = vec4(viewport.xy + uv_of_eye_point(centre) * viewport.zw, pixels, 0.0);
    sprite.skew = vec4(0.0);
}
