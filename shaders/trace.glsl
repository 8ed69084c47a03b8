// Follows a ray through the liquid's volume, by Snell's and Fresnel's laws at each surface and each side of a tank.
const float water_index = 1.333;
const int most_steps = QUALITY == 1 ? 14 : 20;
const int most_legs = QUALITY == 1 ? 2 : 3;
// Only the front of a body is known. A ray is taken to be in it up to this many sizes of the stage behind that.
const float body_thickness = 0.05;

// How far a point is behind the body that the camera sees in its place; negative in front, or if there is none.
float behind_body(vec3 point, out vec2 place) {
    vec3 seen = to_eye(point);
    place = uv_of_eye_point(seen);
    return place == clamp(place, 0.0, 1.0) && seen.z > 0.0 ? seen.z - body_depth(place) : -nothing;
}

// What a ray meets once it is in the air.
vec3 beyond(vec3 point, vec3 direction, float blur) {
    vec3 color = backdrop(point, direction, blur);
#ifdef BODIES
    vec2 place;
    float ahead = min(-behind_body(point, place), 0.4 * stage_size);
    float behind = behind_body(point + direction * ahead / max(dot(direction, camera_forward), 0.4), place);
    if (ahead > 0.0 && abs(behind) < body_thickness * stage_size)
        color = from_display(textureLod(scene, place, 0.0).rgb);
#endif
    return color;
}

struct Leg {
    float length;
    vec3 outward; // the normal where it ends
    float glass;  // 1 at a side of the tank, and 2 on its edges
    bool on_ground;
    bool on_body;
    vec2 place; // of the body on the screen
};

// To the side of the tank, or the ground, as if the liquid had no other end.
Leg leg_to_wall(vec3 from, vec3 direction, int tank) {
    Leg leg = Leg(stage_size, direction, 0.0, false, false, vec2(0.0));
#if TANKS > 0
    if (tank >= 0) {
        mat4 to_tank = tank_from_world[tank];
        vec4 half_size = tank_half_size[tank];
        vec3 local = (to_tank * vec4(from, 1.0)).xyz;
        vec3 heading = mat3(to_tank) * direction;
        vec3 exits = (half_size.xyz - local * sign(heading)) / max(abs(heading), 1e-9);
        float leaves = min(exits.x, min(exits.y, exits.z));
        vec3 face = step(exits, vec3(leaves));
        leg.length = max(leaves, 0.0);
        leg.outward = normalize((face * sign(heading)) * mat3(to_tank));
        vec3 gaps = (half_size.xyz - abs(local + leaves * heading)) / half_size.w + 1e3 * face;
        leg.glass = 2.0 - smoothstep(0.1, 0.6, min(gaps.x, min(gaps.y, gaps.z)));
    }
#endif
    // A tank stands on the ground with no air between, so its floor does not mirror.
    float to_ground = max(from.y - ground_height - 0.002 * stage_size, 0.0) / max(-direction.y, 1e-6);
    leg.on_ground = to_ground < leg.length;
    leg.length = min(leg.length, to_ground);
    return leg;
}

// The liquid ends where it is less full than `level`.
Leg follow(vec3 from, vec3 direction, float level, int tank) {
    Leg leg = leg_to_wall(from, direction, tank);
    float longest = max(2.5 * volume_cell, 1.3 * leg.length / float(most_steps));
    // Each of the two holds a distance, how much fuller than the level it is there, and how far behind a body.
    vec3 last = vec3(0.0, 0.02, -spacing);
    vec3 next = vec3(0.0, 0.15, 0.0);
    bool ended = false;
    for (int i = 0; i < most_steps && !ended; ++i) {
        if (i > 0) last = next;
        next.x = min(next.x + mix(volume_cell, longest, saturate(4.0 * next.y - 0.7)), leg.length);
        vec3 point = from + next.x * direction;
        next.y = volume_at(point).w - level;
#ifdef BODIES
        next.z = behind_body(point, leg.place);
        // The liquid also ends just short of a body, and that is no surface.
        leg.on_body = next.z > (next.y < 0.0 ? -1.2 * spacing : 0.0) && next.z < body_thickness * stage_size;
#endif
        ended = next.y < 0.0 || leg.on_body || next.x >= leg.length;
    }
#ifdef BODIES
    // Halving finds the outline of a body, which the steps would leave ragged.
    if (leg.on_body && next.z > 0.0) {
        for (int i = 0; i < 3; ++i) {
            vec2 place;
            float between = 0.5 * (last.x + next.x);
            float behind = behind_body(from + between * direction, place);
            bool within = behind > 0.0 && behind < body_thickness * stage_size;
            leg.place = within ? place : leg.place;
            next.x = within ? between : next.x;
            last.x = within ? last.x : between;
        }
    }
#endif
    if (leg.on_body) leg.length = next.x;
    if (!leg.on_body && next.y < 0.0) {
        leg.length = mix(last.x, next.x, last.y / (last.y - next.y));
        leg.outward = normalize(volume_at(from + leg.length * direction).xyz + 1e-4 * direction);
        leg.glass = 0.0;
        leg.on_ground = false;
    }
    return leg;
}

// The light that comes along a ray which has just entered at `point`, through a surface with that `normal`.
// `dye` is the absorption per metre, and `in_line` the length of all liquid behind the pixel.
// `path` becomes the length of the first leg.
vec3 trace(vec3 point, vec3 direction, vec3 normal, float fullness, int tank, vec3 dye, float in_line, out float path) {
    // A drop is smaller than the cells, and is taken for a ball.
    bool is_drop = fullness < 0.14;
    float level = is_drop ? 1.0 : min(0.95 * fullness, 0.45);
    float blur = 1.0 / pixels_per_metre(to_eye(point).z);
    vec3 light = vec3(0.0);
    vec3 left = vec3(1.0);
    bool goes_on = true;
    for (int i = 0; i < most_legs && goes_on; ++i) {
        Leg leg = follow(point, direction, level, tank);
        if (is_drop) {
            leg.length = -spacing * dot(normal, direction);
            leg.outward = normal = reflect(normal, direction);
            leg.on_body = false;
        }
        if (i == 0) path = leg.length;
        point += leg.length * direction;
        blur += leg.length / pixels_per_metre(1.0);
        left *= exp(-dye * leg.length) * mix(vec3(1.0), vec3(0.45, 0.7, 0.65), saturate(leg.glass - 1.0));

        // The sky's light has come through the liquid too, on its way to the ground.
        if (leg.on_ground) left *= exp(-dye * (0.25 * leg.length + spacing));
        bool stops = leg.on_ground || leg.on_body;
        float mirrored = stops ? 0.0 : fresnel(dot(direction, leg.outward), 1.0 / water_index);
        vec3 onward = refract(direction, -leg.outward, water_index);
        vec3 turned = reflect(direction, leg.outward);
        // What is still within after the last leg gets out as it is.
        bool is_last = i + 1 == most_legs;
        vec3 seen = beyond(point, stops ? direction : mirrored < 1.0 ? onward : turned,
                           blur * (stops || leg.glass > 0.0 ? 1.0 : 3.0));
        if (leg.on_body) seen = from_display(textureLod(scene, leg.place, 0.0).rgb);
        // A ray that leaves a splash may go on into more liquid.
        if (i == 0 && !stops && leg.glass == 0.0) seen *= exp(-dye * max(in_line - leg.length, 0.0));
        goes_on = mirrored > 0.15 && !is_last;
        light += left * seen * (goes_on ? 1.0 - mirrored : 1.0);
        left *= mirrored;
        direction = turned;
        // The surface found lies between two samples, so the next leg starts a little within it.
        point -= 0.15 * volume_cell * leg.outward;
    }
    return light;
}
