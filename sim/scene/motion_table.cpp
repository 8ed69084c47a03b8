#include "sim/scene/motion_table.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <array>
#include <numbers>

#include "sim/core/error.hpp"
#include "sim/core/words.hpp"
#include "sim/scene/cells.hpp"
#include "sim/system/text.hpp"

namespace wavetank {
namespace {

/// What a column holds: 0 is time, 1 to 3 the position, 4 to 6 the rotation.
struct Column {
    int quantity = -1;
    double factor = 1;
};

// With y up, yaw is about y; pitch and roll are as seen along z.
constexpr std::array<std::string_view, 7> aliases{
    "time t seconds",
    "x dx tx posx positionx xpos xposition translationx offsetx displacementx",
    "y dy ty posy positiony ypos yposition translationy offsety displacementy",
    "z dz tz posz positionz zpos zposition translationz offsetz displacementz",
    "rx rotx rotationx anglex xrot xrotation xangle pitch",
    "ry roty rotationy angley yrot yrotation yangle yaw",
    "rz rotz rotationz anglez zrot zrotation zangle roll"};

struct Unit {
    int dimension;  ///< time, length or angle
    std::string_view names;
    double factor;
};
constexpr std::array<Unit, 10> units{{{0, "s sec secs second seconds", 1},
                                      {0, "ms millisecond milliseconds", 1e-3},
                                      {0, "min minute minutes", 60},
                                      {1, "m metre metres meter meters", 1},
                                      {1, "cm", 1e-2},
                                      {1, "mm", 1e-3},
                                      {1, "in inch inches", 0.0254},
                                      {1, "ft feet", 0.3048},
                                      {2, "deg degree degrees °", 1},
                                      {2, "rad radian radians", 180 / std::numbers::pi}}};

bool is_among(std::string_view word, std::string_view list) {
    const auto words = split(list, ' ');
    return std::find(words.begin(), words.end(), word) != words.end();
}

/// A known name followed by an unknown unit gets the factor 0.
Column column_named(const std::string& heading) {
    std::string spaced = lower_case(heading.substr(0, 100));
    const auto punctuation = [](char c) { return std::string_view("_-./()[]#%\t").find(c) != std::string_view::npos; };
    std::replace_if(spaced.begin(), spaced.end(), punctuation, ' ');
    auto words = split(spaced, ' ');
    std::erase(words, "");
    const auto quantity_of = [](const std::string& name) {
        const auto* found =
            std::find_if(aliases.begin(), aliases.end(), [&](auto list) { return is_among(name, list); });
        return found == aliases.end() ? -1 : static_cast<int>(found - aliases.begin());
    };
    if (const int quantity = quantity_of(joined(words, "")); quantity >= 0 || words.size() < 2) return {quantity, 1};
    const std::string_view unit_name = words.back();
    words.pop_back();
    const int quantity = quantity_of(joined(words, ""));
    for (const Unit& unit : units) {
        if (unit.dimension == (quantity + 2) / 3 && is_among(unit_name, unit.names)) return {quantity, unit.factor};
    }
    return {quantity, 0};
}

/// A spreadsheet's errors, such as #N/A, #VALUE! or ####, start like a comment, but stand in a row of data.
bool is_comment(const Cells& cells) {
    const std::string& first = cells.front();
    const bool error = first.size() > 2 && cells.size() > 1 &&
                       first.find_first_not_of("#ABCDEFGHIJKLMNOPQRSTUVWXYZ/0!?") == std::string::npos;
    return first.starts_with('#') && !error;
}

class TableReader {
public:
    TableReader(const std::string& name, std::vector<std::string>* notes) : name_(name), notes_(notes) {}

    void read(std::string_view line) {
        ++line_;
        if (line.size() > 65536) fail("the line is too long for a table; check that this is the right file");
        if (columns_.empty()) return look_for_header(line);
        const Cells cells = cells_of(line, separator_);
        if (cells.empty() || is_comment(cells) || cells == headings_) return;
        if (!frames_.empty() || !read_units(cells)) read_row(cells);
    }

    std::vector<Keyframe> finish() {
        if (columns_.empty()) {
            throw InputError(name_ +
                             ": no header row was found; add one that names `time` and any of x, y, z, rx, ry "
                             "and rz, as in time,x,rz");
        }
        if (frames_.empty()) throw InputError(name_ + ": there are no rows below the header; add some");
        return std::move(frames_);
    }

private:
    [[noreturn]] void fail(const std::string& problem) const {
        throw InputError(fmt::format("{}:{}: {}", name_, line_, problem));
    }

    void look_for_header(std::string_view line) {
        for (const char separator : {';', '\t', ',', '|', ' '}) {
            const Cells cells = cells_of(line, separator);
            std::vector<Column> columns;
            for (const std::string& cell : cells) columns.push_back(column_named(cell));
            const auto has = [&](auto test) { return std::any_of(columns.begin(), columns.end(), test); };
            if (!has([](Column c) { return c.quantity == 0; }) || !has([](Column c) { return c.quantity > 0; }))
                continue;
            // A title such as "x over time" is no header.
            if (separator == ' ' && has([](Column c) { return c.quantity < 0; })) continue;
            separator_ = separator;
            headings_ = cells;
            columns_ = std::move(columns);
            return check_header();
        }
    }

    void check_header() const {
        std::array<const std::string*, 7> seen{};
        for (std::size_t i = 0; i < columns_.size(); ++i) {
            const std::string heading = in_quotes(headings_[i]);
            if (columns_[i].quantity < 0) {
                if (notes_ == nullptr || headings_[i].empty()) continue;
                notes_->push_back(
                    fmt::format("{}: the column {} is not used; those that move a body are x, y, z, rx, "
                                "ry and rz",
                                name_, heading));
                continue;
            }
            if (columns_[i].factor == 0) {
                fail(fmt::format("the unit of {} is unknown; use s or ms, m, cm or mm, deg or rad", heading));
            }
            const std::string*& other = seen[columns_[i].quantity];
            if (other != nullptr) fail(fmt::format("{} and {} mean the same; remove one", in_quotes(*other), heading));
            other = &headings_[i];
        }
    }

    /// A row of units may stand under the header, as in `s,mm` or `[s],[mm]`. Returns whether this is one.
    bool read_units(const Cells& cells) {
        const auto is_unit = [](const std::string& cell) {
            return cell.find_first_of("0123456789") == std::string::npos;
        };
        constexpr std::array<const char*, 7> plain_names{"time", "x", "y", "z", "rx", "ry", "rz"};
        std::vector<Column> columns = columns_;
        bool any_known = false;
        const std::string* unknown = nullptr;
        for (std::size_t i = 0; i < std::min(cells.size(), columns.size()); ++i) {
            if (columns[i].quantity < 0 || cells[i].empty()) continue;
            if (!is_unit(cells[i])) return false;
            const Column named = column_named(std::string(plain_names.at(columns[i].quantity)) + " " + cells[i]);
            const bool known = named.quantity == columns[i].quantity && named.factor != 0;
            any_known = any_known || known;
            if (!known) unknown = &cells[i];
            if (known && columns[i].factor != 1 && named.factor != columns[i].factor)
                fail(fmt::format("{} has the unit {} below it; give one of the two", in_quotes(headings_[i]),
                                 in_quotes(cells[i])));
            columns[i].factor = named.factor;
        }
        if (!any_known) return false;
        if (unknown != nullptr)
            fail(fmt::format("the unit {} is unknown; use s or ms, m, cm or mm, deg or rad", in_quotes(*unknown)));
        columns_ = std::move(columns);
        return true;
    }

    double number_in(std::string cell, const std::string& heading) {
        if (cell.empty()) fail(fmt::format("{} is empty; give a number in every row", in_quotes(heading)));
        const std::string original = cell;
        replace_all(cell, "\u2212", '-');
        const bool comma = cell.find(',') != std::string::npos;
        const bool point = cell.find('.') != std::string::npos;
        std::replace(cell.begin(), cell.end(), ',', '.');
        const auto number = parse_number(cell);
        if (!number) {
            fail(fmt::format("{} under {} is not a number; write it plainly, with no unit or thousands separator",
                             in_quotes(original), in_quotes(heading)));
        }
        commas_ = commas_ || comma;
        points_ = points_ || point;
        if (commas_ && points_) {
            fail(
                fmt::format("{} is ambiguous, since the numbers have both commas and points; use one decimal mark and "
                            "no thousands separator",
                            in_quotes(original)));
        }
        return *number;
    }

    void read_row(Cells cells) {
        if (cells.size() > columns_.size()) {
            fail(
                fmt::format("the row has {} values and the header {}; with decimal commas, separate the columns by "
                            "semicolons",
                            cells.size(), columns_.size()));
        }
        cells.resize(columns_.size());
        std::array<double, 7> values{};
        for (std::size_t i = 0; i < columns_.size(); ++i) {
            if (columns_[i].quantity < 0) continue;
            const double value = values[columns_[i].quantity] = columns_[i].factor * number_in(cells[i], headings_[i]);
            if (std::abs(value) > 1e9) fail(fmt::format("{} is out of range; keep within 1e9", in_quotes(cells[i])));
        }
        const auto vector_at = [&](int i) {
            return Vec4(static_cast<float>(values[i]), static_cast<float>(values[i + 1]),
                        static_cast<float>(values[i + 2]));
        };
        const Keyframe frame{values[0], vector_at(1), vector_at(4)};
        if (!frames_.empty() && frame == frames_.back()) return;
        if (!frames_.empty() && frame.time <= frames_.back().time) {
            fail(fmt::format("the time {} is not after {}, that of the row before; sort the rows by time", frame.time,
                             frames_.back().time));
        }
        frames_.push_back(frame);
    }

    const std::string& name_;
    std::vector<std::string>* notes_;
    std::size_t line_ = 0;
    char separator_ = ',';
    bool commas_ = false;
    bool points_ = false;
    Cells headings_;
    std::vector<Column> columns_;
    std::vector<Keyframe> frames_;
};

}  // namespace

std::vector<Keyframe> parse_motion_table(std::string_view text, const std::string& name,
                                         std::vector<std::string>* notes) {
    TableReader reader(name, notes);
    for (const std::string_view line : split(text, '\n')) reader.read(line);
    return reader.finish();
}

std::vector<Keyframe> read_motion_table(const std::string& path, std::vector<std::string>* notes) {
    return parse_motion_table(read_text_file(path, 64'000'000), path, notes);
}

void keep_to_plane(std::vector<Keyframe>& keys) {
    for (Keyframe& key : keys) key = {key.time, key.position * Vec4(1, 1, 0), key.rotation * Vec4(0, 0, 1)};
}

}  // namespace wavetank
