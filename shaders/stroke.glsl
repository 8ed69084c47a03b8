// Turns a line in eye space into a strip with a soft edge.
out vec4 stroke_color;
out float stroke_depth;
noperspective out vec2 stroke_across; // pixels from the middle, and half the width

void emit_stroke(vec3 from, vec3 to, vec4 color, float width) {
    float limit = 1.01 * near_plane;
    if (max(from.z, to.z) < limit) return;
    if (from.z < limit) from = mix(from, to, (limit - from.z) / (to.z - from.z));
    if (to.z < limit) to = mix(to, from, (limit - to.z) / (from.z - to.z));
    vec2 start = uv_of_eye_point(from) * viewport.zw;
    vec2 end = uv_of_eye_point(to) * viewport.zw;
    vec2 along = normalize(end - start + vec2(1e-5, 0.0));
    float half_width = 0.5 * width * max(viewport.w / 720.0, 0.7);
    for (int i = 0; i < 4; ++i) {
        float side = ((i & 1) == 0 ? -1.0 : 1.0) * (half_width + 1.0);
        vec2 pixel = (i < 2 ? start : end) + side * vec2(-along.y, along.x);
        stroke_color = color;
        stroke_depth = i < 2 ? from.z : to.z;
        stroke_across = vec2(side, half_width);
        gl_Position = vec4(2.0 * pixel / viewport.zw - 1.0, 0.0, 1.0) * stroke_depth;
        EmitVertex();
    }
    EndPrimitive();
}
