// Fills the sky map from a panorama.
#include "screen.glsl"

uniform sampler2D source;
out vec4 result;

void main() {
    vec2 place = 2.0 * uv - 1.0;
    float up = 1.0 - abs(place.x) - abs(place.y);
    if (up < 0.0) place = (1.0 - abs(place.yx)) * sign(place);
    vec3 direction = normalize(vec3(place.x, up, place.y));
    vec2 angles = vec2(0.5 + atan(direction.x, -direction.z) / (2.0 * pi), acos(direction.y) / pi);
    result = vec4(textureLod(source, angles, 0.0).rgb, 1.0);
}
