#include "sim/compute/fields.hpp"

#include <array>

#include "sim/compute/fields_kernels.hpp"
#include "sim/compute/for_each.hpp"

namespace wavetank {
namespace {

template <class T>
void archive_field(Archive& archive, const std::string& name, Buffer<T>& buffer) {
    archive.buffer(name, buffer);
}

/// A vector is stored without its spare lane.
void archive_field(Archive& archive, const std::string& name, Buffer<Vec4>& buffer) {
    std::vector<std::array<float, 3>> stored;
    for (const Vec4& vector : buffer.to_host()) stored.push_back({vector.x, vector.y, vector.z});
    archive.list(name, stored);
    if (!archive.is_reading()) return;
    std::vector<Vec4> vectors;
    vectors.reserve(stored.size());
    for (const auto& [x, y, z] : stored) vectors.emplace_back(x, y, z);
    buffer.assign(vectors);
}

template <class T>
FieldValues values_of(const std::string& name, const Buffer<T>& buffer) {
    const std::vector<T> values = buffer.to_host();
    return {name, 1, std::is_integral_v<T>, {values.begin(), values.end()}};
}

FieldValues values_of(const std::string& name, const Buffer<Vec4>& buffer) {
    FieldValues values{name, 3};
    for (const Vec4& v : buffer.to_host()) values.numbers.insert(values.numbers.end(), {v.x, v.y, v.z});
    return values;
}

}  // namespace

void FieldSet::enter(Entry entry) {
    WT_ASSERT(std::ranges::count(entries_, entry.name, &Entry::name) == 0);
    entries_.push_back(std::move(entry));
}

void FieldSet::leave(Types::Pointer buffer) {
    std::erase_if(entries_, [&](const Entry& entry) { return entry.buffer == buffer; });
}

void FieldSet::resize(Index size) {
    size_ = size;
    for (const Entry& entry : entries_) std::visit([&](auto* buffer) { buffer->resize(size); }, entry.buffer);
}

void FieldSet::reorder(View<const Index> order) {
    const auto reorder_one = [&]<class T>(Buffer<T>* buffer) {
        WT_ASSERT(buffer->size() == size_);
        Buffer<T>& spare = spares_;
        spare.resize(order.size);
        for_each(backend_, order.size, Reorder<T>{.order = order, .from = *buffer, .to = spare});
        buffer->swap(spare);
    };
    for (const Entry& entry : entries_) std::visit(reorder_one, entry.buffer);
    size_ = order.size;
}

void FieldSet::archive(Archive& archive) {
    if (archive.is_reading()) resize(0);
    const auto size_of = [](const Entry& entry) {
        return std::visit([](auto* buffer) { return buffer->size(); }, entry.buffer);
    };
    for (const Entry& entry : entries_) {
        std::visit([&](auto* buffer) { archive_field(archive, prefix_ + entry.name, *buffer); }, entry.buffer);
        size_ = max(size_, size_of(entry));
    }
    for (const Entry& entry : entries_) {
        if (size_of(entry) != size_ && size_of(entry) != 0) Archive::reject(prefix_ + entry.name);
    }
    resize(size_);
}

std::vector<std::string> FieldSet::names(Exported only) const {
    std::vector<std::string> names;
    for (const Entry& entry : entries_) {
        if (only == Exported::no || entry.exported == Exported::yes) names.push_back(entry.name);
    }
    return names;
}

FieldValues FieldSet::values(const std::string& name) const {
    const auto found = std::ranges::find(entries_, name, &Entry::name);
    if (found == entries_.end()) throw InputError("there is no field \"" + name + "\"");
    return std::visit([&](auto* buffer) { return values_of(name, *buffer); }, found->buffer);
}

}  // namespace wavetank
