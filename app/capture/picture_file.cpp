#include "app/capture/picture_file.hpp"

#include <fmt/core.h>
#include <stb_image_write.h>
#include <unistd.h>

#include <cerrno>
#include <charconv>
#include <filesystem>

#include "sim/core/error.hpp"
#include "sim/system/files.hpp"

namespace wavetank {
namespace fs = std::filesystem;
namespace {

constexpr int min_side = 16;
constexpr int max_side = 4096;

std::string encode_png(const Image& image) {
    std::string bytes;
    const auto append = [](void* target, void* data, int size) {
        static_cast<std::string*>(target)->append(static_cast<const char*>(data), size);
    };
    const int channels = image.alpha.empty() ? 3 : 4;
    const std::vector<std::uint8_t> rgba = straight_rgba(image);
    stbi_write_png_to_func(append, &bytes, image.size.width, image.size.height, channels,
                           (channels == 4 ? rgba : image.rgb).data(), channels * image.size.width);
    return bytes;
}

std::string safe_stem(const std::string& stem) {
    constexpr std::size_t longest = 80;
    std::string safe;
    for (const char letter : stem) {
        const auto byte = static_cast<unsigned char>(letter);
        const bool continues_letter = (byte & 0xC0U) == 0x80U;
        if (safe.size() >= longest && (!continues_letter || safe.size() > longest + 3)) break;
        if (byte >= 0x80U || std::isalnum(byte) != 0 || letter == '_') {
            safe += letter;
        } else if (!safe.empty() && safe.back() != '-') {
            safe += '-';
        }
    }
    if (safe.ends_with('-')) safe.pop_back();
    return safe.empty() ? "wavetank" : safe;
}

}  // namespace

ImageSize parse_image_size(const std::string& text) {
    ImageSize size;
    const char* end = text.data() + text.size();
    const auto width = std::from_chars(text.data(), end, size.width);
    const bool divided = width.ec == std::errc() && width.ptr != end && (*width.ptr == 'x' || *width.ptr == 'X');
    const auto height = divided ? std::from_chars(width.ptr + 1, end, size.height) : width;
    if (!divided || height.ec != std::errc() || height.ptr != end) {
        throw InputError(fmt::format("\"{}\" is not a picture size; write WIDTHxHEIGHT, such as 1280x720", text));
    }
    check_image_size(size);
    return size;
}

void check_image_size(ImageSize size) {
    if (std::min(size.width, size.height) >= min_side && std::max(size.width, size.height) <= max_side) return;
    throw InputError(fmt::format("a picture of {}x{} is out of range; each side must be from {} to {} pixels",
                                 size.width, size.height, min_side, max_side));
}

void check_writable(const std::string& path) {
    const fs::path folder = fs::path(path).has_parent_path() ? fs::path(path).parent_path() : ".";
    std::error_code error;
    std::error_code ignored;
    fs::create_directories(folder, error);
    if (!error && fs::is_directory(path, ignored)) error = std::make_error_code(std::errc::is_a_directory);
    if (!error && access(path.c_str(), W_OK) != 0 && (errno != ENOENT || access(folder.c_str(), W_OK) != 0)) {
        error = {errno, std::generic_category()};
    }
    if (error) throw InputError(fmt::format("cannot write \"{}\": {}; choose another path", path, error.message()));
}

void check_png_path(const std::string& path) {
    if (extension_of(path) != ".png") {
        throw InputError(fmt::format("\"{}\": a screenshot is a PNG; end the name with .png", path));
    }
    check_writable(path);
}

void write_png(const std::string& path, const Image& image) {
    const std::string bytes = encode_png(image);
    if (bytes.empty()) throw CaptureError(fmt::format("cannot write \"{}\": out of memory", path));
    try {
        check_writable(path);
        write_file_atomically(path, bytes);
    } catch (const std::runtime_error& error) {
        throw CaptureError(error.what());
    }
}

std::string unused_path(const std::string& folder, const std::string& stem, const std::string& extension) {
    const std::string ending = extension.empty() || extension[0] == '.' ? extension : "." + extension;
    for (int number = 1;; ++number) {
        const std::string suffix = number == 1 ? "" : fmt::format("-{}", number);
        const fs::path path = fs::path(folder) / fmt::format("{}{}{}", safe_stem(stem), suffix, ending);
        std::error_code ignored;
        if (!fs::exists(fs::symlink_status(path, ignored))) return path;
    }
}

}  // namespace wavetank
