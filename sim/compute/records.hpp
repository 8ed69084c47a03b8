// Stores a list of structs member by member, as the chunks NAME.MEMBER, so that their layout is no part of the format:
//
//     archive_records(archive, "foam.flecks", flecks, [](Members& members, const Fleck& fleck) {
//         members.add("position", fleck.position);
//         members.add("life", fleck.life);
//     });
//
// A member that a state lacks gets the struct's default, which is how older states gain new members. The name and the
// type of a member are part of the format; a member that changes its type or meaning needs a new name.
#pragma once

#include <type_traits>

#include "sim/compute/archive.hpp"
#include "sim/compute/vec.hpp"

namespace wavetank {

/// Which bytes of a record are stored under which name.
class Members {
public:
    struct Member {
        std::string name;
        std::size_t offset;
        std::size_t bytes;
    };

    /// `describe(members, record)` calls `add` with parts of `record`.
    template <class Record, class Describe>
    static Members of(Describe describe) {
        const Record record{};
        Members members(&record, sizeof(Record));
        describe(members, record);
        members.example_ = nullptr;
        return members;
    }

    template <class T>
    requires std::is_arithmetic_v<T> || std::is_enum_v<T>
    void add(const std::string& name, const T& number) { add_numbers(name, &number, 1); }
    /// A vector is stored without its spare lane.
    void add(const std::string& name, const Vec4& vector) { add_numbers(name, &vector.x, 3); }
    template <class T>
    void add_numbers(const std::string& name, const T* first, std::size_t count) {
        static_assert(!std::is_same_v<T, bool>, "a damaged state could hold any byte, and a bool may not");
        const auto offset = static_cast<std::size_t>(reinterpret_cast<const std::byte*>(first) - example_);
        WT_ASSERT(offset + count * sizeof(T) <= record_bytes_);  // NOLINT(bugprone-sizeof-expression)
        members_.push_back({name, offset, count * sizeof(T)});
    }

    /// How many records a state holds under `name`.
    std::size_t count_in(Archive& archive, const std::string& name) const;
    /// Writes or reads `count` records. Throws InputError if a member has another number of them.
    void archive(Archive& archive, const std::string& name, void* records, std::size_t count) const;

private:
    Members(const void* example, std::size_t record_bytes)
        : example_(static_cast<const std::byte*>(example)), record_bytes_(record_bytes) {}

    const std::byte* example_;
    std::size_t record_bytes_;
    std::vector<Member> members_;
};

/// Reading replaces the list; it is empty if the state has none of the members.
template <class Record, class Describe>
void archive_records(Archive& archive, const std::string& name, std::vector<Record>& records, Describe describe) {
    const Members members = Members::of<Record>(describe);
    if (archive.is_reading()) records.assign(members.count_in(archive, name), Record{});
    members.archive(archive, name, records.data(), records.size());
}

/// The same for one struct. A member that the state lacks is left alone.
template <class Record, class Describe>
void archive_record(Archive& archive, const std::string& name, Record& record, Describe describe) {
    Members::of<Record>(describe).archive(archive, name, &record, 1);
}

}  // namespace wavetank
