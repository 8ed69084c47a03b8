#include "view.glsl"
#include "stroke.glsl"

layout(lines) in;
layout(triangle_strip, max_vertices = 4) out;
in Mark { vec4 place; vec4 color; } marks[];

void main() { emit_stroke(marks[0].place.xyz, marks[1].place.xyz, marks[0].color, marks[0].place.w); }
