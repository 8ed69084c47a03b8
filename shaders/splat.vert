// An ellipsoid of the liquid's surface.
#include "view.glsl"
#include "particle.glsl"
#include "place_sprite.glsl"

layout(location = 5) in vec4 centre;
layout(location = 6) in vec4 diagonal;
layout(location = 7) in vec4 off_diagonal;
layout(location = 8) in vec3 inward;

// Liquid that lies against a tank's side is stretched through it, and later trimmed, so that it meets the glass in a
// clean line and not in a rounded shoulder. Drops and films, which are thin across the wall, stay where they are.
vec3 stretched_to_walls(vec3 point, mat3 shape) {
    vec3 shift = vec3(0.0);
    for (int i = 0; i < TANKS; ++i) {
        vec3 local = (tank_from_world[i] * vec4(point, 1.0)).xyz;
        vec3 gap = (tank_half_size[i].xyz - abs(local)) / spacing;
        if (min(gap.x, min(gap.y, gap.z)) < 0.0) continue;
        mat3 axes = transpose(mat3(tank_from_world[i]));
        vec3 extent = vec3(length(shape * axes[0]), length(shape * axes[1]), length(shape * axes[2]));
        vec3 push = 1.6 * max(1.0 - gap / 3.5, 0.0) * smoothstep(0.55, 0.8, extent);
        // Along the waterline, ellipsoids are rounder than on the open surface, and would stand proud of it.
        vec3 pressed = min(push, 1.0);
        shift += axes * (sign(local) * push + 0.55 * max(pressed.x, max(pressed.y, pressed.z)) * (1.0 - pressed) *
                (inward * axes));
    }
    return point + spacing * shift * min(1.0, 1.4 / max(length(shift), 1e-3));
}

void main() {
    mat3 shape = mat3(diagonal.x, off_diagonal.x, off_diagonal.y, off_diagonal.x, diagonal.y, off_diagonal.z,
                      off_diagonal.y, off_diagonal.z, diagonal.z);
    float along_cut = dot(position, cut_normal);
    bool laid_open = min(cut_high - along_cut, along_cut - cut_low) < 2.0 * spacing;
    // With that much liquid between it and the eye, it is on the far side.
    bool hidden = off_diagonal.w > 0.0 || (diagonal.w > 0.68 && dot(inward, normalize(eye - position)) > 0.12);
    bool shown = centre.w > 0.0 && (!hidden || laid_open) && !is_outside_slice(position);
    place_sprite(to_eye(stretched_to_walls(centre.xyz + moment * velocity, shape)), centre.w * spacing, shown);

    mat3 to_world = mat3(camera_right, camera_up, camera_forward);
    mat3 to_ball = transpose(to_world) * inverse(centre.w > 0.0 ? shape : mat3(1.0)) * to_world / spacing;
    sprite.shape = vec4(to_ball[0].x, to_ball[1].y, to_ball[2].z, 0.0);
    sprite.skew = vec4(to_ball[0].y, to_ball[0].z, to_ball[1].z, 0.0);
    sprite.color = vec4(0.0);
}
