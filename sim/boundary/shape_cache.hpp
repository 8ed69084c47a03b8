// What a method precomputes for a shape is shared by its instances and kept for the next switch.
#pragma once

#include <list>
#include <memory>
#include <mutex>
#include <vector>

namespace wavetank {

/// Thrown out of a precomputation that nobody waits for any more.
struct Cancelled : std::exception {};

/// Holds the most recently used values, up to a budget. `Value` has `bytes()`. Any thread may call it.
template <class Value>
class ShapeCache {
public:
    /// The shape's hash and every number that the value depends on.
    struct Key {
        std::uint64_t shape = 0;
        std::vector<float> numbers;

        bool operator==(const Key&) const = default;
    };

    template <class Build>
    std::shared_ptr<const Value> get(const Key& key, const Build& build) {
        if (auto found = find(key)) return found;
        auto value = std::make_shared<const Value>(build());
        const std::scoped_lock lock(mutex_);
        entries_.emplace_front(key, value);
        std::size_t total = 0;
        entries_.remove_if([&](const auto& entry) {
            total += entry.second->bytes();
            return total > budget && entry.second.use_count() == 1;
        });
        return value;
    }

private:
    static constexpr std::size_t budget = std::size_t{256} << 20U;

    std::shared_ptr<const Value> find(const Key& key) {
        const std::scoped_lock lock(mutex_);
        for (auto entry = entries_.begin(); entry != entries_.end(); ++entry) {
            if (entry->first != key) continue;
            entries_.splice(entries_.begin(), entries_, entry);
            return entry->second;
        }
        return nullptr;
    }

    std::mutex mutex_;
    std::list<std::pair<Key, std::shared_ptr<const Value>>> entries_;
};

}  // namespace wavetank
