in vec4 carried;
out vec4 result;

void main() { result = carried; }
