#include "screen.glsl"
#include "light.glsl"

out vec4 result;

void main() {
    vec3 direction = normalize(pixel_ray);
    // Dither keeps the wide gradients free of bands.
    float dither = (fract(dot(gl_FragCoord.xy, vec2(0.7548777, 0.5698403))) - 0.5) / 255.0;
    result = vec4(to_display(backdrop(eye, direction, 0.0)) + dither, 1.0);
}
