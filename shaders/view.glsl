// What every pass knows. ViewBlock in render/view.hpp has the same layout.
// Eye space has x to the right, y up and z ahead, in metres.
layout(std140) uniform View {
    mat4 clip_from_world;
    vec3 eye;
    float spacing;
    vec3 camera_right;
    float near_plane;
    vec3 camera_up;
    float far_plane;
    vec3 camera_forward;
    float stage_size;
    vec3 sun_direction;
    float exposure;
    vec3 sun_color;
    float ground_height;
    vec3 ambient_color;
    float tile_size;
    vec3 horizon_color;
    float sight; // the path over which white light takes on a liquid's colour
    vec3 ground_color;
    float ground_shown;
    vec3 stage_centre;
    float fading; // how fast the ground fades with distance
    vec3 cut_normal;
    float cut_high;
    vec2 half_view; // tangents of half the field of view
    float cut_low;
    int color_by;
    vec2 light_origin;
    vec2 light_scale;
    vec2 color_range;
    int tank_count;
    float typical_speed;
    mat4 tank_from_world[4]; // box-shaped containers
    vec4 tank_half_size[4];  // and the thickness of their glass
    vec3 room;               // from the middle to the set's walls, and their height
    float sun_width;         // in degrees
    vec3 wall_color;
    float moment; // seconds after the frame's time
    vec3 volume_corner;
    float volume_cell;
    vec3 volume_scale;
};

uniform vec4 viewport; // origin and size in pixels

const float pi = 3.14159265;
const float nothing = 1e20; // the depth where there is none

bool exists(float depth) { return depth < 0.5 * nothing; }
float saturate(float x) { return clamp(x, 0.0, 1.0); }
float square(float x) { return x * x; }

vec3 turn_to_eye(vec3 direction) {
    return vec3(dot(direction, camera_right), dot(direction, camera_up), dot(direction, camera_forward));
}
vec3 turn_to_world(vec3 direction) {
    return direction.x * camera_right + direction.y * camera_up + direction.z * camera_forward;
}
vec3 to_eye(vec3 point) { return turn_to_eye(point - eye); }

vec2 uv_of_pixel(vec2 pixel) { return (pixel - viewport.xy) / viewport.zw; }
vec2 uv_of_eye_point(vec3 point) { return 0.5 + 0.5 * point.xy / (point.z * half_view); }
// Its z is 1, so that a depth times this is a point in eye space.
vec3 eye_ray(vec2 uv) { return vec3((2.0 * uv - 1.0) * half_view, 1.0); }
// Pixels of the viewport per metre at a depth.
float pixels_per_metre(float depth) { return 0.5 * viewport.w / (half_view.y * depth); }

float buffer_depth(float depth) { return far_plane * (depth - near_plane) / (depth * (far_plane - near_plane)); }
float eye_depth(float stored) {
    return stored >= 1.0 ? nothing : far_plane * near_plane / (far_plane - stored * (far_plane - near_plane));
}

bool is_cut_away(vec3 point) { return dot(point, cut_normal) > cut_high; }
bool is_outside_slice(vec3 point) { return is_cut_away(point) || dot(point, cut_normal) < cut_low; }

// Every pass writes display colours, so that edges and blends are averaged as they are seen. The curve is linear up
// to the knee, which keeps colour maps true to their legend, and can be undone for what is seen through water.
const float knee = 0.7;
vec3 to_linear(vec3 color) { return color * color; }
vec3 to_display(vec3 light) {
    light = max(light * exposure, 0.0);
    vec3 over = max(light - knee, 0.0);
    return sqrt(light - over + over * (1.0 - knee) / (over + (1.0 - knee)));
}
vec3 from_display(vec3 color) {
    vec3 light = min(color * color, 0.985);
    vec3 over = max(light - knee, 0.0);
    return (light - over + over * (1.0 - knee) / ((1.0 - knee) - over)) / exposure;
}
