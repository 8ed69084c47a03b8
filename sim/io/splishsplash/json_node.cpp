#include "sim/io/splishsplash/json_node.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <nlohmann/json.hpp>

#include "sim/core/error.hpp"
#include "sim/core/words.hpp"

namespace wavetank {
namespace {

/// Blanks each comma that only a closing bracket follows. Editing by hand leaves them, and the meaning is plain.
std::string without_trailing_commas(std::string_view json) {
    std::string text(json);
    std::size_t comma = std::string::npos;
    for (std::size_t i = 0; i < json.size(); ++i) {
        const std::string_view rest = json.substr(i);
        if (rest.starts_with("//") || rest.starts_with("/*")) {
            const std::string_view end = rest[1] == '/' ? "\n" : "*/";
            i = std::min(json.find(end, i + 2), json.size()) + end.size() - 1;
        } else if (std::isspace(static_cast<unsigned char>(rest[0])) == 0) {
            if ((rest[0] == '}' || rest[0] == ']') && comma != std::string::npos) text[comma] = ' ';
            comma = rest[0] == ',' ? i : std::string::npos;
            if (rest[0] != '"') continue;
            for (++i; i < json.size() && json[i] != '"'; ++i) i += json[i] == '\\' ? 1 : 0;
        }
    }
    return text;
}

}  // namespace

struct JsonNode::Value {
    enum class Kind { other, number, text, array, object };

    Kind kind = Kind::other;
    std::string key;  ///< within an object
    int line = 1;
    double number = 0;
    std::string text;
    std::vector<Value> children;
    mutable bool was_read = false;
    mutable bool was_skipped = false;

    /// Of two equal keys the later counts, as in the peer.
    const Value* find(const std::string& name) const {
        const auto found =
            std::find_if(children.rbegin(), children.rend(), [&](const Value& v) { return v.key == name; });
        return found == children.rend() ? nullptr : &*found;
    }

    void list_unread(std::vector<std::string_view>& keys) const {
        for (const Value& child : children) {
            const bool missed = kind == Kind::object && !child.was_read;
            if (missed && std::find(keys.begin(), keys.end(), child.key) == keys.end() && keys.size() < 200) {
                keys.emplace_back(child.key);
            }
            if (!missed && !child.was_skipped) child.list_unread(keys);
        }
    }
};

/// Built from the parser's events, since its own tree knows no lines.
struct JsonNode::Document final : nlohmann::json_sax<nlohmann::json> {
    using Kind = Value::Kind;

    /// Counts lines as the parser pulls characters through it.
    struct Cursor {
        using iterator_category = std::input_iterator_tag;
        using value_type = char;
        using difference_type = std::ptrdiff_t;
        using pointer = const char*;
        using reference = const char&;

        const char* at;
        int* line;

        reference operator*() const { return *at; }
        Cursor& operator++() {
            *line += *at++ == '\n' ? 1 : 0;
            return *this;
        }
        bool operator==(const Cursor& other) const = default;
    };

    std::string file;
    Value top;
    std::vector<Value*> open{&top};
    std::string next_key;
    int line = 1;
    int key_line = 1;

    bool add(Kind kind, double number = 0, const std::string& text = {}) {
        Value& parent = *open.back();
        const bool member = parent.kind == Kind::object;
        parent.children.push_back({kind, member ? next_key : "", member ? key_line : line, number, text});
        if (kind < Kind::array) return true;
        if (open.size() > 32)
            throw InputError(fmt::format("{}:{}: it is nested over 32 deep; scenes need 5 levels", file, line));
        open.push_back(&parent.children.back());
        return true;
    }

    bool null() override { return add(Kind::other); }
    bool boolean(bool value) override { return add(Kind::number, value ? 1 : 0); }
    bool number_integer(number_integer_t value) override { return add(Kind::number, static_cast<double>(value)); }
    bool number_unsigned(number_unsigned_t value) override { return add(Kind::number, static_cast<double>(value)); }
    bool number_float(number_float_t value, const string_t& /*text*/) override { return add(Kind::number, value); }
    bool string(string_t& value) override { return add(Kind::text, 0, value); }
    bool binary(binary_t& /*value*/) override { return add(Kind::other); }
    bool start_object(std::size_t /*size*/) override { return add(Kind::object); }
    bool start_array(std::size_t /*size*/) override { return add(Kind::array); }
    bool end_object() override { return end_array(); }
    bool end_array() override {
        open.pop_back();
        return true;
    }
    bool key(string_t& name) override {
        next_key = name;
        key_line = line;
        return true;
    }
    bool parse_error(std::size_t /*at*/, const std::string& /*token*/,
                     const nlohmann::json::exception& error) override {
        std::string_view cause = error.what();
        if (const std::size_t colon = cause.find(": "); colon != std::string_view::npos) cause.remove_prefix(colon + 2);
        throw InputError(fmt::format("{}:{}: this is not valid JSON: {}; check the commas, quotes and brackets there",
                                     file, line, cause.substr(0, 200)));
    }
};

JsonNode JsonNode::parse(std::string_view json, const std::string& file) {
    if (json.size() > 16'000'000) throw InputError(file + ": the file is over 16 MB; check that it is a scene");
    const std::string text = without_trailing_commas(json);
    auto document = std::make_shared<Document>();
    document->file = file;
    nlohmann::json::sax_parse(Document::Cursor{text.data(), &document->line},
                              Document::Cursor{text.data() + text.size(), &document->line}, document.get(),
                              nlohmann::json::input_format_t::json, true, true);
    const Value* root = &document->top.children.at(0);
    if (root->kind != Value::Kind::object) throw InputError(file + ":1: a scene is one JSON object; start it with {");
    return {std::move(document), root, ""};
}

bool JsonNode::has(const std::string& key) const {
    return exists() && value_->find(key) != nullptr;
}

const JsonNode::Value* JsonNode::read(const std::string& key) const {
    const Value* value = exists() ? value_->find(key) : nullptr;
    if (value != nullptr) value->was_read = true;
    return value;
}

void JsonNode::skip(const std::string& key) const {
    if (const Value* value = read(key)) value->was_skipped = true;
}

double JsonNode::number(const std::string& key, double otherwise) const {
    const Value* value = read(key);
    if (value != nullptr && value->kind != Value::Kind::number) fail(key, "is not a number; write one, without quotes");
    return value != nullptr ? value->number : otherwise;
}

int JsonNode::whole(const std::string& key, int otherwise) const {
    return static_cast<int>(std::clamp(number(key, otherwise), -2e9, 2e9));
}

std::string JsonNode::text(const std::string& key, const std::string& otherwise) const {
    const Value* value = read(key);
    if (value != nullptr && value->kind != Value::Kind::text) fail(key, "is not text; put it in quotes");
    return value != nullptr ? value->text : otherwise;
}

std::vector<double> JsonNode::numbers(const std::string& key) const {
    const Value* value = read(key);
    if (value == nullptr) return {};
    if (value->kind != Value::Kind::array) fail(key, "is not a list; write it as [1, 2, 3]");
    std::vector<double> result;
    for (const Value& child : value->children) {
        if (child.kind != Value::Kind::number || std::abs(child.number) > 1e6)
            fail(key, "must hold numbers within 1e6");
        result.push_back(child.number);
    }
    return result;
}

Vec4 JsonNode::vector(const std::string& key, Vec4 otherwise) const {
    if (!has(key)) return otherwise;
    const std::vector<double> v = numbers(key);
    if (v.size() < 3) fail(key, "is too short; write three numbers, as [x, y, z]");
    return {static_cast<float>(v[0]), static_cast<float>(v[1]), static_cast<float>(v[2])};
}

JsonNode JsonNode::object(const std::string& key) const {
    const Value* value = read(key);
    if (value != nullptr && value->kind != Value::Kind::object) fail(key, "is not an object; write it as {...}");
    return {document_, value, path_of(key)};
}

std::vector<JsonNode> JsonNode::objects(const std::string& key) const {
    const Value* value = read(key);
    if (value == nullptr) return {};
    if (value->kind != Value::Kind::array) fail(key, "is not a list; write it as [{...}]");
    if (value->children.size() > 10000) fail(key, "is too long; keep to 10000 items");
    std::vector<JsonNode> nodes;
    for (const Value& child : value->children) {
        if (child.kind != Value::Kind::object) fail(key, "must hold objects; write it as [{...}]");
        nodes.push_back({document_, &child, fmt::format("{}[{}]", path_of(key), nodes.size())});
    }
    return nodes;
}

std::string JsonNode::path_of(const std::string& key) const {
    return path_.empty() || key.empty() ? path_ + key : path_ + '.' + key;
}

std::string JsonNode::remark(const std::string& key, std::string_view message) const {
    const int line = has(key) ? value_->find(key)->line : exists() ? value_->line : 1;
    return fmt::format("{}:{}: {}: {}", document_->file, line, path_of(key), message);
}

void JsonNode::fail(const std::string& key, std::string_view problem) const {
    throw InputError(remark(key, problem));
}

std::vector<std::string> JsonNode::unread() const {
    std::vector<std::string> lines;
    for (const Value& section : value_->children) {
        std::vector<std::string_view> keys;
        if (section.was_read && !section.was_skipped) section.list_unread(keys);
        if (section.was_read && keys.empty()) continue;
        lines.push_back(fmt::format("{}:{}: {}: not used{}{}", document_->file, section.line, section.key,
                                    keys.empty() ? "" : ": ", joined(keys)));
    }
    return lines;
}

}  // namespace wavetank
