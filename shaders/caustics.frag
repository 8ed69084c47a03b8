// Light is as bright as the area it came through is larger than the area it lands on.
in vec2 unbent;
out vec4 result;

void main() {
    vec2 across = dFdx(unbent);
    vec2 along = dFdy(unbent);
    result = vec4(min(abs(across.x * along.y - across.y * along.x), 4.0));
}
