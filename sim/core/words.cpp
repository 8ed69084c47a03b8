#include "sim/core/words.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <array>
#include <charconv>
#include <cmath>
#include <cstdlib>
#include <numeric>

namespace wavetank {
namespace {

/// Levenshtein's distance, with a swap of two neighbours counted as one edit.
std::size_t edit_distance(std::string_view a, std::string_view b) {
    std::vector<std::size_t> older(b.size() + 1);
    std::vector<std::size_t> old(b.size() + 1);
    std::vector<std::size_t> row(b.size() + 1);
    std::iota(old.begin(), old.end(), 0);
    for (std::size_t i = 1; i <= a.size(); ++i) {
        row[0] = i;
        for (std::size_t j = 1; j <= b.size(); ++j) {
            row[j] = std::min({old[j] + 1, row[j - 1] + 1, old[j - 1] + (a[i - 1] == b[j - 1] ? 0 : 1)});
            if (i > 1 && j > 1 && a[i - 1] == b[j - 2] && a[i - 2] == b[j - 1]) {
                row[j] = std::min(row[j], older[j - 2] + 1);
            }
        }
        std::swap(older, old);
        std::swap(old, row);
    }
    return old.back();
}

}  // namespace

std::string_view trimmed(std::string_view text) {
    const std::size_t first = text.find_first_not_of(" \t\r\n");
    if (first == std::string_view::npos) return {};
    return text.substr(first, text.find_last_not_of(" \t\r\n") + 1 - first);
}

std::string lower_case(std::string_view text) {
    std::string result(text);
    for (char& c : result) {
        if (c >= 'A' && c <= 'Z') c = static_cast<char>(c - 'A' + 'a');
    }
    return result;
}

std::vector<std::string_view> split(std::string_view text, char separator) {
    std::vector<std::string_view> parts;
    for (std::size_t end = text.find(separator); end != std::string_view::npos; end = text.find(separator)) {
        parts.push_back(text.substr(0, end));
        text.remove_prefix(end + 1);
    }
    parts.push_back(text);
    return parts;
}

std::string joined(const std::vector<std::string_view>& words, std::string_view separator) {
    std::string result;
    for (std::size_t i = 0; i < words.size(); ++i) result.append(i == 0 ? "" : separator).append(words[i]);
    return result;
}

std::optional<double> parse_number(std::string_view text) {
    text = trimmed(text);
    if (text.starts_with('+') && !text.starts_with("+-")) text.remove_prefix(1);
    if (text.empty()) return std::nullopt;
    double value = 0;
    const auto [end, error] = std::from_chars(text.data(), text.data() + text.size(), value);
    if (error != std::errc() || end != text.data() + text.size() || !std::isfinite(value)) return std::nullopt;
    return value;
}

double widened(float value) {
    std::array<char, 32> digits{};
    const char* end = std::to_chars(digits.data(), digits.data() + digits.size(), value).ptr;
    double result = value;
    std::from_chars(digits.data(), end, result);
    return static_cast<float>(result) == value ? result : value;
}

std::string in_quotes(std::string_view text) {
    std::size_t length = std::min<std::size_t>(text.size(), 200);
    while (length > 0 && length < text.size() && (text[length] & 0xC0) == 0x80) --length;
    std::string result = "\"";
    for (const char c : text.substr(0, length)) result += static_cast<unsigned char>(c) < 0x20 || c == 0x7F ? '?' : c;
    return result + (length < text.size() ? "...\"" : "\"");
}

std::string suggestion(std::string_view word, const std::vector<std::string_view>& known) {
    if (known.empty()) return "there are none";
    const std::string typed = lower_case(word.substr(0, 64));
    std::string_view nearest;
    std::size_t least = std::max<std::size_t>(typed.size() / 2, 1) + 1;
    for (const std::string_view candidate : known) {
        std::size_t distance = edit_distance(typed, lower_case(candidate));
        const bool part = candidate.find(typed) != std::string::npos || typed.find(candidate) != std::string::npos;
        if (part && std::min(typed.size(), candidate.size()) >= 4) distance = std::min<std::size_t>(distance, 2);
        if (distance < least) {
            least = distance;
            nearest = candidate;
        }
    }
    if (!nearest.empty()) return fmt::format("did you mean \"{}\"?", nearest);
    return "use one of " + joined(known);
}

std::string describe_count(double count) {
    if (count < 1e6) return fmt::format("{:.0f}", count);
    if (count < 1e9) return fmt::format("{:.1f} million", count / 1e6);
    return count < 1e12 ? fmt::format("{:.1f} billion", count / 1e9) : fmt::format("{:.2g}", count);
}

std::string describe_bytes(double bytes) {
    for (const char* unit : {"bytes", "kB", "MB", "GB", "TB", "PB"}) {
        if (bytes < 999.5) return fmt::format("{:.3g} {}", bytes, unit);
        bytes /= 1000;
    }
    return fmt::format("{:.3g} EB", bytes);
}

}  // namespace wavetank
