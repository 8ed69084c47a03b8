#include "sim/compute/records.hpp"

namespace wavetank {

std::size_t Members::count_in(Archive& archive, const std::string& name) const {
    for (const Member& member : members_) {
        std::vector<std::byte> column;
        archive.list(name + "." + member.name, column);
        if (!column.empty()) return column.size() / member.bytes;
    }
    return 0;
}

void Members::archive(Archive& archive, const std::string& name, void* records, std::size_t count) const {
    for (const Member& member : members_) {
        const auto place = [&](std::size_t k) {
            return static_cast<std::byte*>(records) + k * record_bytes_ + member.offset;
        };
        std::vector<std::byte> column(count * member.bytes);
        for (std::size_t k = 0; k < count; ++k) std::memcpy(&column[k * member.bytes], place(k), member.bytes);
        const std::string chunk = name + "." + member.name;
        archive.list(chunk, column);
        if (!archive.is_reading()) continue;
        if (column.size() != count * member.bytes) Archive::reject(chunk);
        for (std::size_t k = 0; k < count; ++k) std::memcpy(place(k), &column[k * member.bytes], member.bytes);
    }
}

}  // namespace wavetank
