#pragma once
#include <cstdlib>
inline float knob(const char* name, float value) {
    const char* text = std::getenv(name);
    return text ? std::strtof(text, nullptr) : value;
}
