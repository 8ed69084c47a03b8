// --status FILE: the window's state and the places of its widgets, for scripts and tests.
#pragma once

#include "app/window/app.hpp"

namespace wavetank {

class StatusFile {
public:
    explicit StatusFile(std::string path) : path_(std::move(path)) {}

    /// Replaces the file as a whole.
    void write(App& app);

private:
    std::string path_;
    int frames_ = 0;
    int hashed_ = -1;
    std::string hash_;
};

}  // namespace wavetank
