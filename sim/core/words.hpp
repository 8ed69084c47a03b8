// Small tools for the words and numbers that people type. None depends on the locale.
#pragma once

#include <optional>
#include <string>
#include <string_view>
#include <vector>

namespace wavetank {

std::string_view trimmed(std::string_view text);
/// Of ASCII letters only.
std::string lower_case(std::string_view text);
std::vector<std::string_view> split(std::string_view text, char separator);
std::string joined(const std::vector<std::string_view>& words, std::string_view separator = ", ");
/// The whole of `text` as a finite number.
std::optional<double> parse_number(std::string_view text);
/// The double that prints as `value` does: 0.1 for 0.1F.
double widened(float value);
/// In quotes, shortened, and with control characters made harmless, for a message.
std::string in_quotes(std::string_view text);
/// `did you mean "x"?` if one of `known` is near `word`, and otherwise the list.
std::string suggestion(std::string_view word, const std::vector<std::string_view>& known);
/// Such as "6.4 million".
std::string describe_count(double count);
/// Such as "4.5 GB".
std::string describe_bytes(double bytes);

}  // namespace wavetank
