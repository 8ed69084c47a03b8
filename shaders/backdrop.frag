#include "screen.glsl"
#include "light.glsl"

out vec4 result;

void main() {
    vec3 direction = normalize(pixel_ray);
#ifdef TRANSPARENT
    // Only the shadows are left, as a dark veil.
    vec3 point = eye + direction * (eye.y - ground_height) / max(-direction.y, 1e-4);
    float left = dot(light_on_ground(point), vec3(1.0)) / dot(ambient_color + sun_color * sun_direction.y, vec3(1.0));
    result = vec4(0.0, 0.0, 0.0, direction.y < 0.0 ? ground_shown * saturate(0.995 - sqrt(left)) : 0.0);
#else
    // Dither keeps the wide gradients free of bands.
    float dither = (fract(dot(gl_FragCoord.xy, vec2(0.7548777, 0.5698403))) - 0.5) / 255.0;
    result = vec4(to_display(backdrop(eye, direction, 0.0)) + dither, 1.0);
#endif
}
