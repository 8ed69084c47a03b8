// Arrays that belong together, item by item. Declaring one is all that it takes:
//
//     Field<float> dye{particles.fields, "dye"};
//
// From then on it is resized, sorted, saved, hashed and listed with the others.
#pragma once

#include <string>
#include <tuple>
#include <variant>
#include <vector>

#include "sim/compute/archive.hpp"
#include "sim/compute/field_values.hpp"
#include "sim/compute/vec.hpp"

namespace wavetank {

/// Whether exported files get a column for a field, beyond those that they always have.
enum class Exported : bool { no, yes };

template <class... Types>
struct FieldTypes {
    using Pointer = std::variant<Buffer<Types>*...>;
    struct Spares : Buffer<Types>... {
        explicit Spares(Backend backend) : Buffer<Types>(backend)... {}
    };
};

class FieldSet {
public:
    using Types = FieldTypes<float, Vec4, Index, std::uint32_t, std::uint16_t, std::uint8_t>;

    /// In a state, each field is the chunk `prefix` + its name.
    FieldSet(Backend backend, std::string prefix) : backend_(backend), prefix_(std::move(prefix)), spares_(backend) {}
    FieldSet(const FieldSet&) = delete;
    FieldSet& operator=(const FieldSet&) = delete;

    Backend backend() const { return backend_; }
    Index size() const { return size_; }

    /// New items are zero in every field.
    void resize(Index size);
    /// Keeps the items that `order` lists, in that order.
    void reorder(View<const Index> order);
    /// A field that the archive lacks is zero, which is how older states gain new fields.
    void archive(Archive& archive);
    /// All fields, or only those that ask to be exported.
    std::vector<std::string> names(Exported only = Exported::no) const;
    /// Throws InputError if there is no such field.
    FieldValues values(const std::string& name) const;

private:
    template <class T>
    friend class Field;

    struct Entry {
        std::string name;
        Types::Pointer buffer;
        Exported exported;
    };

    void enter(Entry entry);
    void leave(Types::Pointer buffer);

    Backend backend_;
    std::string prefix_;
    Index size_ = 0;
    std::vector<Entry> entries_;
    Types::Spares spares_;
};

/// It must not outlive its set.
template <class T>
class Field : public Buffer<T> {
public:
    Field(FieldSet& set, std::string name, Exported exported = Exported::no)
        : Buffer<T>(set.backend(), set.size()), set_(set) {
        set.enter({std::move(name), this, exported});
    }
    Field(const Field&) = delete;
    Field& operator=(const Field&) = delete;
    ~Field() { set_.leave(this); }

private:
    FieldSet& set_;
};

}  // namespace wavetank
