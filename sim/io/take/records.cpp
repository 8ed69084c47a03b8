#include "sim/io/take/records.hpp"

#include <fmt/core.h>
#include <xxhash.h>

#include <filesystem>
#include <optional>

#include "sim/core/error.hpp"
#include "sim/io/container.hpp"
#include "sim/system/files.hpp"
#include "sim/system/platform.hpp"

namespace wavetank {
namespace {

constexpr std::string_view magic = "WAVETAKE";
constexpr std::uint32_t format_version = 1;
constexpr std::uint64_t mark_size = magic.size() + sizeof format_version;
constexpr std::uint64_t header_size = 48;

std::uint64_t checksum_of(std::string_view bytes) {
    return XXH64(bytes.data(), bytes.size(), 0);
}

/// Nothing if its own checksum does not match.
std::optional<TakeRecord> parse_header(std::string_view bytes, std::uint64_t offset) {
    ByteReader in(bytes, "");
    const TakeRecord record{in.number<TakePart>(),      in.number<double>(),        in.number<std::uint64_t>(),
                            in.number<std::uint64_t>(), in.number<std::uint64_t>(), offset + header_size};
    const std::uint64_t expected = checksum_of(bytes.substr(0, header_size - sizeof expected));
    return in.number<std::uint64_t>() == expected ? std::optional(record) : std::nullopt;
}

}  // namespace

std::string take_mark() {
    ByteWriter mark{std::string(magic)};
    mark.number(format_version);
    return std::move(mark.bytes);
}

std::string pack_record(TakePart part, double time, std::string_view payload) {
    const std::string packed = payload.empty() ? "" : compressed(payload);
    ByteWriter record;
    record.number(part);
    record.number(time);
    record.number<std::uint64_t>(payload.size());
    record.number<std::uint64_t>(packed.size());
    record.number(checksum_of(packed));
    record.number(checksum_of(record.bytes));
    return record.bytes + packed;
}

RecordFile::RecordFile(const std::string& path) : path_(path) {
    std::error_code error;
    bytes_ = std::filesystem::file_size(path, error);
    if (!error) file_.open(path, std::ios::binary);
    if (!file_.is_open()) {
        read_file(path, 0);  // it names the cause
        throw InputError(path + ": a take must be a plain file; copy it to one");
    }
    check_mark();
    scan();
}

void RecordFile::check_mark() {
    const std::string mark = read(0, std::min(bytes_, mark_size));
    if (!magic.starts_with(std::string_view(mark).substr(0, magic.size())))
        throw InputError(path_ + ": this is not a wavetank take; `wavetank run SCENE --take FILE` makes one");
    if (mark.size() < mark_size || mark == take_mark()) return;
    throw InputError(
        fmt::format("{}: the take has format {}, and this wavetank reads format {}; update wavetank, or if no newer "
                    "one wrote it, the file is damaged",
                    path_, ByteReader(mark.substr(magic.size()), path_).number<std::uint32_t>(), format_version));
}

// A file that has its end is whole, so any fault in it is damage. One without may stop anywhere, and after a power cut
// its last bytes may be zeros.
void RecordFile::scan() {
    if (bytes_ < mark_size + header_size) return;
    const std::optional<TakeRecord> last = parse_header(read(bytes_ - header_size, header_size), 0);
    ended_ = last && last->part == TakePart::end;
    const std::uint64_t limit = ended_ ? bytes_ - header_size : bytes_;
    std::uint64_t offset = mark_size;
    while (limit - offset >= header_size) {
        const std::string header = read(offset, header_size);
        const std::optional<TakeRecord> record = parse_header(header, offset);
        if (!record && !ended_ && header.back() == '\0' && read(bytes_ - 1, 1).back() == '\0') break;
        if (!record || record->part == TakePart::end)
            reject_damaged(path_, fmt::format("the record at byte {} cannot be read", offset));
        if (record->packed_size > limit - record->offset) break;
        records_.push_back(*record);
        offset = record->offset + record->packed_size;
    }
    if (ended_ && offset != limit) reject_damaged(path_, "a part of it is missing");
    if (ended_ || records_.empty()) return;
    const TakeRecord& newest = records_.back();
    if (checksum_of(read(newest.offset, newest.packed_size)) != newest.checksum) records_.pop_back();
}

std::string RecordFile::read(std::uint64_t offset, std::uint64_t count) {
    if (static_cast<double>(count) > machine_memory() / 3)
        throw InputError(path_ + ": a frame is too large for this machine's memory; use a larger machine");
    std::string bytes(count, '\0');
    file_.clear();
    file_.seekg(static_cast<std::streamoff>(offset));
    if (!file_.read(bytes.data(), static_cast<std::streamsize>(count)))
        throw InputError(path_ + ": it can no longer be read; open it again");
    return bytes;
}

std::string RecordFile::checked(const TakeRecord& record) {
    std::string packed = read(record.offset, record.packed_size);
    if (checksum_of(packed) != record.checksum)
        reject_damaged(path_, fmt::format("the checksum of its part at {:g} s does not match", record.time));
    return packed;
}

std::string RecordFile::payload(const TakeRecord& record) {
    const std::string packed = checked(record);
    return packed.empty() ? "" : decompressed(packed, record.size, path_);
}

void RecordFile::check() {
    for (const TakeRecord& record : records_) checked(record);
}

}  // namespace wavetank
