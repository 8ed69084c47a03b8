#include "sim/system/text.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <array>

#include "sim/core/error.hpp"

namespace wavetank {
namespace {

void append_utf8(std::string& text, char32_t code) {
    if (code > 0x10FFFF || (code >= 0xD800 && code < 0xE000)) code = 0xFFFD;
    const int tail = code < 0x80 ? 0 : code < 0x800 ? 1 : code < 0x10000 ? 2 : 3;
    constexpr std::array<char32_t, 4> lead{0, 0xC0, 0xE0, 0xF0};
    text += static_cast<char>(lead[tail] | (code >> (6 * tail)));
    for (int i = tail - 1; i >= 0; --i) text += static_cast<char>(0x80 | ((code >> (6 * i)) & 0x3F));
}

/// The length of the valid UTF-8 sequence that `bytes` starts with, or 0.
std::size_t sequence_length(std::string_view bytes) {
    const auto first = static_cast<unsigned char>(bytes[0]);
    if (first < 0x80) return 1;
    const std::size_t length = first < 0xC2 ? 0 : first < 0xE0 ? 2 : first < 0xF0 ? 3 : first < 0xF5 ? 4 : 0;
    if (length == 0 || length > bytes.size()) return 0;
    char32_t code = first & (0x7FU >> length);
    for (std::size_t i = 1; i < length; ++i) {
        if ((bytes[i] & 0xC0) != 0x80) return 0;
        code = (code << 6) | (bytes[i] & 0x3F);
    }
    const bool overlong = (length == 3 && code < 0x800) || (length == 4 && code < 0x10000);
    return overlong || code > 0x10FFFF || (code >= 0xD800 && code < 0xE000) ? 0 : length;
}

/// Bytes that are not UTF-8 are read as Windows-1252, one by one, which also serves files pasted together from both.
std::string from_bytes(std::string_view bytes) {
    constexpr std::u16string_view high = u"€\uFFFD‚ƒ„…†‡ˆ‰Š‹Œ\uFFFDŽ\uFFFD\uFFFD‘’“”•–—˜™š›œ\uFFFDžŸ";
    static_assert(high.size() == 32);
    std::string text;
    text.reserve(bytes.size());
    while (!bytes.empty()) {
        const std::size_t length = sequence_length(bytes);
        const auto byte = static_cast<unsigned char>(bytes[0]);
        if (length == 0) append_utf8(text, byte < 0xA0 ? high[byte - 0x80] : byte);
        for (std::size_t i = 0; i < length; ++i) text += bytes[i];
        bytes.remove_prefix(std::max<std::size_t>(length, 1));
    }
    return text;
}

std::string from_units(std::string_view bytes, std::size_t width, bool big_endian) {
    const auto unit = [&](std::size_t at) {
        char32_t code = 0;
        for (std::size_t i = 0; i < width; ++i) {
            code = (code << 8) | static_cast<unsigned char>(bytes[at + (big_endian ? i : width - 1 - i)]);
        }
        return code;
    };
    std::string text;
    for (std::size_t at = 0; at + width <= bytes.size(); at += width) {
        char32_t code = unit(at);
        if (width == 2 && (code & 0xFC00) == 0xD800 && at + 4 <= bytes.size() && (unit(at + 2) & 0xFC00) == 0xDC00) {
            at += 2;
            code = 0x10000 + ((code & 0x3FF) << 10) + (unit(at) & 0x3FF);
        }
        append_utf8(text, code);
    }
    return text;
}

std::string to_utf8(std::string_view bytes) {
    using namespace std::string_view_literals;
    if (bytes.starts_with("\xFF\xFE\0\0"sv)) return from_units(bytes, 4, false);
    if (bytes.starts_with("\0\0\xFE\xFF"sv)) return from_units(bytes, 4, true);
    if (bytes.starts_with("\xFF\xFE")) return from_units(bytes, 2, false);
    if (bytes.starts_with("\xFE\xFF")) return from_units(bytes, 2, true);
    // Without a mark, UTF-16 shows in the zero half of each ASCII character.
    std::array<std::size_t, 2> zeros{};
    const std::size_t looked_at = std::min<std::size_t>(bytes.size(), 512);
    for (std::size_t i = 0; i < looked_at; ++i) zeros[i % 2] += bytes[i] == '\0' ? 1 : 0;
    if (4 * std::max(zeros[0], zeros[1]) > looked_at) return from_units(bytes, 2, zeros[0] > zeros[1]);
    return from_bytes(bytes);
}

}  // namespace

std::string decode_text(std::string_view bytes, const std::string& name) {
    std::string text = to_utf8(bytes);
    while (text.starts_with("\xEF\xBB\xBF")) text.erase(0, 3);
    // DOS ends a file with Ctrl-Z, and some programs pad it with zeros.
    while (text.ends_with('\x1A') || text.ends_with('\0')) text.pop_back();
    std::size_t kept = 0;
    for (std::size_t i = 0; i < text.size(); ++i) {
        if (text[i] == '\0') {
            throw InputError(fmt::format("{}: this is not a text file; save it as plain text, in UTF-8", name));
        }
        if (text[i] != '\r' || text[i + 1] != '\n') text[kept++] = text[i] == '\r' ? '\n' : text[i];
    }
    text.resize(kept);
    return text;
}

bool needs_code_page(std::string_view bytes) {
    return bytes.find('\0') == std::string_view::npos && from_bytes(bytes) != bytes;
}

std::string read_text_file(const std::string& path, std::size_t limit) {
    return decode_text(read_file(path, limit), path);
}

}  // namespace wavetank
