// Screenshots.
#pragma once

#include <stdexcept>
#include <string>

#include "render/image.hpp"

namespace wavetank {

/// A picture or video could not be written. The message names the file and the cause.
class CaptureError : public std::runtime_error {
public:
    using std::runtime_error::runtime_error;
};

/// Reads "1280x720". Throws InputError unless each side is from 16 to 4096.
ImageSize parse_image_size(const std::string& text);
void check_image_size(ImageSize size);
/// Throws InputError unless `path` ends in .png and its folder exists or can be made. Call it before a long run.
void check_png_path(const std::string& path);
/// Makes the folder of `path`. Throws InputError if no file can be written there.
void check_writable(const std::string& path);
/// Replaces the file only once the new one is whole.
void write_png(const std::string& path, const Image& image);
/// The first of STEM.EXT, STEM-2.EXT, ... in `folder` that does not exist. The stem is made safe as a file name;
/// the extension may have its dot or not.
std::string unused_path(const std::string& folder, const std::string& stem, const std::string& extension);

}  // namespace wavetank
