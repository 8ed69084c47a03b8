// Fills the sky map, from a panorama or with a generated sky.
#include "screen.glsl"

uniform sampler2D source;
uniform vec3 zenith_color;
uniform vec3 cloud_color;
out vec4 result;

float noise(vec2 place) {
    vec2 cell = floor(place);
    vec2 blend = smoothstep(0.0, 1.0, place - cell);
    return mix(mix(hash(cell), hash(cell + vec2(1, 0)), blend.x),
               mix(hash(cell + vec2(0, 1)), hash(cell + vec2(1, 1)), blend.x), blend.y);
}

float clouds(vec2 place) {
    float sum = 0.0;
    float weight = 0.5;
    for (int octave = 0; octave < 4; ++octave) {
        sum += weight * noise(place);
        place = mat2(1.6, 1.2, -1.2, 1.6) * place + 5.0;
        weight *= 0.45;
    }
    return sum;
}

void main() {
    vec2 place = 2.0 * uv - 1.0;
    float up = 1.0 - abs(place.x) - abs(place.y);
    if (up < 0.0) place = (1.0 - abs(place.yx)) * sign(place);
    vec3 direction = normalize(vec3(place.x, up, place.y));
#ifdef PANORAMA
    vec2 angles = vec2(0.5 + atan(direction.x, -direction.z) / (2.0 * pi), acos(direction.y) / pi);
    result = vec4(textureLod(source, angles, 0.0).rgb, 1.0);
#else
    float height = max(direction.y, 0.0);
    vec3 color = mix(horizon_color, zenith_color, smoothstep(0.0, 0.45, height));
    float cloud = smoothstep(0.42, 0.66, clouds(1.9 * direction.xz / (height + 0.35) + 11.0));
    color = mix(color, cloud_color, cloud * smoothstep(0.1, 0.4, height));
    float glow = pow(saturate(dot(direction, sun_direction)), 12.0);
    result = vec4(color + 3.0 * sun_color * glow * smoothstep(0.0, 0.2, height), 1.0);
#endif
}
