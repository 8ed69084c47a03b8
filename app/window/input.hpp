// What the user did since the last frame. Places are in the window's own units, from its top left.
#pragma once

#include <array>
#include <string>
#include <vector>

#include "render/image.hpp"

namespace wavetank {

struct KeyPress {
    int key = 0;  ///< as GLFW numbers them, but letters by what is printed on the key
    bool ctrl = false;
    bool shift = false;
    bool repeat = false;
};

struct Input {
    ImageSize window{1280, 720};
    ImageSize framebuffer{1280, 720};
    float dpi_scale = 1;  ///< how many window units a nominal pixel takes

    float x = -1e6F;
    float y = -1e6F;
    std::array<bool, 3> buttons{};  ///< left, right, middle
    float wheel = 0;
    bool shift = false;
    bool ctrl = false;
    std::vector<KeyPress> keys;
    std::vector<std::string> dropped;
    bool close = false;
    bool exposed = false;  ///< the desktop has lost the last picture

    int events = 0;        ///< presses, releases and turns of the wheel so far
    bool pending = false;  ///< more events wait for later frames
};

}  // namespace wavetank
