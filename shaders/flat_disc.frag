// A disc with a smooth edge. One that is large enough has a darker rim, which parts it from its neighbours.
in vec4 carried;
flat in vec3 disc;
out vec4 result;

void main() {
    float inside = disc.z - distance(gl_FragCoord.xy, disc.xy);
    float rim = clamp(1.5 - inside, 0.0, 1.0) * clamp(0.25 * disc.z - 0.5, 0.0, 1.0);
    result = vec4(carried.rgb * (1.0 - 0.3 * rim), carried.a * clamp(inside + 0.5, 0.0, 1.0));
}
