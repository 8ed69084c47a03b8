// The envelope of states and recordings: named parts, compressed and checksummed. docs/files.md gives the layout.
#pragma once

#include <cstdint>
#include <cstring>
#include <map>
#include <string>
#include <string_view>

namespace wavetank {

enum class ContainerKind : std::uint32_t { state = 1, recording = 2 };
using ContainerParts = std::map<std::string, std::string>;

std::string pack_container(ContainerKind kind, const ContainerParts& parts);
/// Throws InputError, naming `name`, if the bytes are of another kind or version, cut short, or damaged.
ContainerParts unpack_container(ContainerKind kind, std::string_view bytes, const std::string& name);
/// The envelope around a payload that is already laid out.
std::string seal_container(ContainerKind kind, std::string_view payload);

/// With Zstandard.
std::string compressed(std::string_view payload);
/// Throws InputError, naming `name`, unless the bytes unpack to `size`.
std::string decompressed(std::string_view packed, std::uint64_t size, const std::string& name);

[[noreturn]] void reject_damaged(const std::string& name, std::string_view cause);

/// Appends little-endian numbers, and texts with their lengths.
struct ByteWriter {
    std::string bytes;

    template <class T>
    void number(T value) {
        bytes.append(reinterpret_cast<const char*>(&value), sizeof value);
    }
    void text(std::string_view value) {
        number<std::uint64_t>(value.size());
        bytes.append(value);
    }
};

/// Reads those back, and throws InputError rather than pass the end.
class ByteReader {
public:
    ByteReader(std::string_view bytes, std::string name) : bytes_(bytes), name_(std::move(name)) {}

    bool done() const { return bytes_.empty(); }
    std::string_view take(std::uint64_t count);
    std::string_view text() { return take(number<std::uint64_t>()); }
    template <class T>
    T number() {
        T value{};
        std::memcpy(&value, take(sizeof value).data(), sizeof value);
        return value;
    }
    [[noreturn]] void reject(std::string_view cause) const { reject_damaged(name_, cause); }

private:
    std::string_view bytes_;
    std::string name_;
};

}  // namespace wavetank
