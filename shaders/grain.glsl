// Noise in space, for what things are made of.
float noise(vec3 place) {
    vec3 cell = floor(place);
    vec3 blend = smoothstep(0.0, 1.0, place - cell);
    // The four corners of a face of the cell at once.
    vec4 corners = dot(cell, vec3(1.0, 57.0, 113.0)) + vec4(0.0, 57.0, 113.0, 170.0);
    vec4 low = fract(corners * 0.1031);
    vec4 high = fract((corners + 1.0) * 0.1031);
    low *= low + 33.33;
    high *= high + 33.33;
    vec4 edges = mix(fract(2.0 * low * low), fract(2.0 * high * high), blend.x);
    vec2 faces = mix(edges.xz, edges.yw, blend.y);
    return mix(faces.x, faces.y, blend.z);
}
