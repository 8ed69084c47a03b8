// Trims the liquid to the flat faces that bound it: the sides of box-shaped tanks, and the cut.

// False if the point at `depth` along `ray` only overhangs a tank. `flat_face` becomes 1 where the liquid is seen
// through a face, and `leaves` is the depth at which the ray leaves the `tank`, which is -1 if there is none.
bool trim_to_faces(vec3 ray, inout float depth, inout vec3 normal, out float flat_face, out float leaves,
                   out int tank) {
    tank = -1;
    flat_face = 0.0;
    leaves = nothing;
    vec3 point = eye + depth * ray;
    for (int i = 0; i < TANKS; ++i) {
        vec3 half_size = tank_half_size[i].xyz;
        vec3 outside = abs((tank_from_world[i] * vec4(point, 1.0)).xyz) - half_size;
        if (max(outside.x, max(outside.y, outside.z)) > 3.5 * spacing) continue;
        vec3 from = (tank_from_world[i] * vec4(eye, 1.0)).xyz;
        vec3 direction = mat3(tank_from_world[i]) * ray;
        vec3 slowness = 1.0 / max(abs(direction), 1e-9);
        vec3 middle = -from * sign(direction) * slowness;
        vec3 entries = middle - half_size * slowness;
        vec3 exits = middle + half_size * slowness;
        float enters = max(entries.x, max(entries.y, entries.z));
        leaves = min(exits.x, min(exits.y, exits.z));
        if (leaves < enters) return false;
        vec3 face = step(enters, entries);
        float gap = (depth - enters) / (dot(face, slowness) * spacing);
        bool wets = gap < wetted_gap;
        tank = i;
#if QUALITY > 0
        // The volume has the smoother waterline.
        wets = gap < 3.0 && volume_at(eye + enters * ray).w > (wets ? 0.42 : 0.5);
        depth = max(depth, enters);
#endif
        if (enters > 0.0 && wets) {
            depth = enters;
            normal = -normalize((face * sign(direction)) * mat3(tank_from_world[i]));
            flat_face = 1.0;
        }
        if (depth > leaves) return false;
    }
#ifdef CUT
    float approach = dot(ray, cut_normal);
    float to_high = (cut_high - dot(eye, cut_normal)) / approach;
    float to_low = (cut_low - dot(eye, cut_normal)) / approach;
    if (depth < min(to_low, to_high) + 0.05 * spacing) {
        depth = min(to_low, to_high);
        normal = -sign(approach) * cut_normal;
        flat_face = 1.0;
    }
    return depth <= min(leaves, max(to_low, to_high));
#else
    return true;
#endif
}
