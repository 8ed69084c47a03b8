// A DrawParticle as vertex attributes, and its colour.
layout(location = 0) in vec3 frame_position;
layout(location = 1) in vec3 velocity;
layout(location = 2) in vec4 material; // sRGB and opacity
layout(location = 3) in vec4 state;    // density, pressure, temperature and kind
layout(location = 4) in uint id;
uniform sampler2D color_map;

#define position (frame_position + moment * velocity)

// A lump stands for as many particles as its id says, and is as much wider.
#ifdef LUMPS
float volume() { return float(id); }
float girth() { return mix(1.0, 2.5, saturate(float(id - 1u) / 5.0)); }
#else
float volume() { return 1.0; }
float girth() { return 1.0; }
#endif

bool is_fluid() { return state.w == 0.0; }

vec3 particle_color() {
    if (color_by == 0) return material.rgb;
    // The pressure's place also holds the stress or the vorticity.
    float value = color_by == 1 ? length(velocity) : color_by == 3 ? state.x : color_by == 4 ? state.z : state.y;
    return textureLod(color_map, vec2((value - color_range.x) / (color_range.y - color_range.x), 0.5), 0.0).rgb;
}

// Per spacing, as in render/liquid_optics.hpp.
float scattering() {
    float opacity = color_by == 0 ? material.a : 1.0;
    return (0.08 + 2.0 * opacity) * spacing / sight + 5.0 * square(square(opacity));
}
