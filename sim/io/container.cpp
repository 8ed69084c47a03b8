#include "sim/io/container.hpp"

#include <fmt/core.h>
#include <xxhash.h>
#include <zstd.h>

#include <bit>

#include "sim/core/error.hpp"
#include "sim/core/words.hpp"
#include "sim/system/platform.hpp"

namespace wavetank {
namespace {

static_assert(std::endian::native == std::endian::little, "states are little-endian, and are written as they lie");

constexpr std::string_view magic = "WAVETANK";
/// Parts say what they hold, so the same code reads format 1. The number keeps its programs from misreading ours.
constexpr std::uint32_t format_version = 2;
constexpr std::size_t header_size = 32;
constexpr std::size_t checksum_size = 8;

const char* noun(ContainerKind kind) {
    return kind == ContainerKind::state ? "saved state" : "recording";
}

}  // namespace

std::string compressed(std::string_view payload) {
    std::string packed(ZSTD_compressBound(payload.size()), '\0');
    const std::size_t size = ZSTD_compress(packed.data(), packed.size(), payload.data(), payload.size(), 1);
    if (ZSTD_isError(size) != 0)
        throw std::runtime_error(std::string("compressing failed: ") + ZSTD_getErrorName(size));
    packed.resize(size);
    return packed;
}

std::string decompressed(std::string_view packed, std::uint64_t size, const std::string& name) {
    if (ZSTD_getFrameContentSize(packed.data(), packed.size()) != size) reject_damaged(name, "its sizes disagree");
    // Zstandard cannot expand by more than a block of 128 kB for 4 bytes.
    if (size / 32768 > packed.size()) reject_damaged(name, "its sizes disagree");
    if (static_cast<double>(size) > machine_memory() / 3) {
        throw InputError(fmt::format("{}: it unpacks to {}, too much for this machine's {}; use a larger machine", name,
                                     describe_bytes(static_cast<double>(size)), describe_bytes(machine_memory())));
    }
    std::string payload(size, '\0');
    if (ZSTD_decompress(payload.data(), size, packed.data(), packed.size()) != size) {
        reject_damaged(name, "it does not unpack");
    }
    return payload;
}

void reject_damaged(const std::string& name, std::string_view cause) {
    throw InputError(fmt::format("{}: the file is damaged: {}; use another copy, or save it again", name, cause));
}

std::string_view ByteReader::take(std::uint64_t count) {
    if (count > bytes_.size()) reject("a part ends early");
    const std::string_view taken = bytes_.substr(0, count);
    bytes_.remove_prefix(count);
    return taken;
}

std::string seal_container(ContainerKind kind, std::string_view payload) {
    ByteWriter file{std::string(magic)};
    file.number(kind);
    file.number(format_version);
    file.number<std::uint64_t>(payload.size());
    file.text(compressed(payload));
    file.number<std::uint64_t>(XXH64(file.bytes.data(), file.bytes.size(), 0));
    return std::move(file.bytes);
}

std::string pack_container(ContainerKind kind, const ContainerParts& parts) {
    ByteWriter payload;
    for (const auto& [name, bytes] : parts) {
        payload.text(name);
        payload.text(bytes);
    }
    return seal_container(kind, payload.bytes);
}

ContainerParts unpack_container(ContainerKind kind, std::string_view bytes, const std::string& name) {
    if (!magic.starts_with(bytes.substr(0, magic.size()))) {
        throw InputError(fmt::format("{}: this is not a wavetank {}; check the name", name, noun(kind)));
    }
    const auto truncated = [&] {
        return InputError(
            fmt::format("{}: the {} is truncated after {} bytes; use a complete copy", name, noun(kind), bytes.size()));
    };
    if (bytes.size() < header_size + checksum_size) throw truncated();
    ByteReader file(bytes.substr(magic.size()), name);
    const auto found_kind = file.number<ContainerKind>();
    const auto version = file.number<std::uint32_t>();
    const auto size = file.number<std::uint64_t>();
    const auto packed_size = file.number<std::uint64_t>();
    if (version > format_version && version < 256) {
        throw InputError(
            fmt::format("{}: the file has format {}, and this wavetank reads formats up to {}; update wavetank, "
                        "or if no newer one wrote it, the file is damaged",
                        name, version, format_version));
    }
    if (packed_size > bytes.size() - header_size - checksum_size) throw truncated();
    const std::string_view packed = file.take(packed_size);
    if (file.number<std::uint64_t>() != XXH64(bytes.data(), header_size + packed_size, 0) || !file.done()) {
        file.reject("its checksum does not match");
    }
    if (found_kind != kind) {
        throw InputError(fmt::format("{}: this is a {}, not a {}; use {}", name, noun(found_kind), noun(kind),
                                     found_kind == ContainerKind::state ? "--resume" : "--replay"));
    }
    const std::string payload = decompressed(packed, size, name);
    ContainerParts parts;
    for (ByteReader reader(payload, name); !reader.done();) {
        const std::string part(reader.text());
        parts[part] = reader.text();
    }
    return parts;
}

}  // namespace wavetank
