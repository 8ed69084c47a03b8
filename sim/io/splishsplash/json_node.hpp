// A JSON document that remembers which of its keys were read, and on what line each stands.
#pragma once

#include <memory>
#include <string>
#include <string_view>
#include <vector>

#include "sim/compute/vec.hpp"

namespace wavetank {

/// An object in the document. One that is absent has no keys. A value of the wrong type is an InputError.
class JsonNode {
public:
    static JsonNode parse(std::string_view json, const std::string& file);

    bool exists() const { return value_ != nullptr; }
    /// Asking does not count as reading.
    bool has(const std::string& key) const;
    double number(const std::string& key, double otherwise) const;
    int whole(const std::string& key, int otherwise) const;
    bool flag(const std::string& key, bool otherwise) const { return number(key, otherwise ? 1 : 0) != 0; }
    std::string text(const std::string& key, const std::string& otherwise) const;
    std::vector<double> numbers(const std::string& key) const;
    /// The first three of at least three numbers.
    Vec4 vector(const std::string& key, Vec4 otherwise = {}) const;
    JsonNode object(const std::string& key) const;
    std::vector<JsonNode> objects(const std::string& key) const;
    /// Counts the key, and all within it, as read.
    void skip(const std::string& key) const;

    /// "file:line: Path[0].key: message". An empty key means the object itself.
    std::string remark(const std::string& key, std::string_view message) const;
    [[noreturn]] void fail(const std::string& key, std::string_view problem) const;
    /// For each section of the document, a line that lists the keys which nothing has read.
    std::vector<std::string> unread() const;

private:
    struct Document;
    struct Value;

    JsonNode(std::shared_ptr<Document> document, const Value* value, std::string path)
        : document_(std::move(document)), value_(value), path_(std::move(path)) {}
    const Value* read(const std::string& key) const;
    std::string path_of(const std::string& key) const;

    std::shared_ptr<Document> document_;
    const Value* value_;
    std::string path_;
};

}  // namespace wavetank
