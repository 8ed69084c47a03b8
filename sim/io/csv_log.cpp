#include "sim/io/csv_log.hpp"

#include <filesystem>
#include <fstream>

#include "sim/core/words.hpp"

namespace wavetank {
namespace {

/// Below the 4096 bytes at which the C library would write by itself, in the middle of a row.
constexpr std::size_t most_unflushed_bytes = 4000;

bool read_whole_line(std::ifstream& file, std::string& line) {
    return std::getline(file, line) && !file.eof();
}

}  // namespace

LogStart read_log_until(const std::string& path, double time) {
    std::ifstream file(path, std::ios::binary);
    LogStart start;
    std::error_code ignored;
    if (!std::filesystem::is_regular_file(path, ignored) || !read_whole_line(file, start.header)) return {};
    start.bytes = start.header.size() + 1;
    for (std::string row; read_whole_line(file, row);) {
        const auto row_time = parse_number(std::string_view(row).substr(0, row.find(',')));
        if (!row_time || *row_time > time) break;
        start.bytes += row.size() + 1;
        start.last_row = row;
    }
    return start;
}

LogStart cut_log(const std::string& path, double time) {
    LogStart start = read_log_until(path, time);
    if (!start.header.empty()) std::filesystem::resize_file(path, start.bytes);
    return start;
}

std::vector<std::string> csv_cells(std::string_view row) {
    std::vector<std::string> cells(1);
    bool quoted = false;
    for (const char c : trimmed(row)) {
        if (c == '"') quoted = !quoted;
        if (c == ',' && !quoted) {
            cells.emplace_back();
        } else {
            cells.back() += c;
        }
    }
    return cells;
}

CsvLog::CsvLog(std::string path, const std::string& header, std::optional<double> keep_until) : path_(std::move(path)) {
    const LogStart kept = keep_until ? cut_log(path_, *keep_until) : LogStart();
    has_rows_ = !kept.last_row.empty();
    headings_ = csv_cells(has_rows_ ? kept.header : header);
    file_.emplace(path_, has_rows_ ? OutputFile::Mode::append : OutputFile::Mode::direct);
    if (!has_rows_) file_->write(header + '\n');
    // A full disk shows now, not at the end of the run.
    flush();
}

void CsvLog::add_row(std::string_view row) {
    if (unflushed_bytes_ + row.size() >= most_unflushed_bytes) flush();
    file_->write(row);
    file_->write("\n");
    unflushed_bytes_ += row.size() + 1;
    has_rows_ = true;
}

void CsvLog::add_column(const std::string& heading) {
    flush();
    std::ifstream old(path_, std::ios::binary);
    OutputFile wider(path_, OutputFile::Mode::atomic);
    std::string cell = heading;
    for (std::string row; read_whole_line(old, row); cell.clear()) wider.write(row.append(",").append(cell) + '\n');
    wider.close();
    file_.emplace(path_, OutputFile::Mode::append);
    headings_.push_back(heading);
}

void CsvLog::flush() {
    file_->flush();
    unflushed_bytes_ = 0;
}

}  // namespace wavetank
