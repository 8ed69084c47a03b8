#include "view.glsl"
#include "light.glsl"
#include "particle.glsl"
#include "place_sprite.glsl"

uniform float radius;

void main() {
    place_sprite(to_eye(position), radius, !is_outside_slice(position));
    vec3 color = particle_color();
    // Paler where it is fast, a liquid of one colour still shows how it flows.
    if (color_by == 0 && is_fluid()) {
        color = mix(color, vec3(0.93), 0.8 * smoothstep(0.0, typical_speed, length(velocity)));
    }
    sprite.color = vec4(to_linear(color), 1.0);
    float sun = sun_past_bodies(position, sun_direction) * sun_past_water(position + 2.0 * spacing * sun_direction).g;
    // Shadows would falsify a colour map, so there they stay faint.
    sprite.shape = vec4(turn_to_eye(sun_direction), color_by == 0 ? mix(0.25, 1.0, sun) : mix(0.7, 1.0, sun));
    sprite.skew = vec4(0.0);
}
