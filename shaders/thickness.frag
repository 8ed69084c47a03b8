#include "sprite.glsl"

in SPRITE_BLOCK sprite;
layout(location = 0) out vec4 thickness; // absorption times path, and the path in spacings
layout(location = 1) out vec4 scatter;   // colour times optical depth, and the optical depth

void main() {
    vec2 offset = (gl_FragCoord.xy - sprite.skew.xy) * sprite.skew.z;
    float inside = max(1.0 - dot(offset, offset), 0.0);
    thickness = inside * inside * sprite.color;
    scatter = inside * inside * sprite.shape;
}
