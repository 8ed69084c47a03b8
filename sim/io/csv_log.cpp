#include "sim/io/csv_log.hpp"

#include "sim/core/words.hpp"

namespace wavetank {

CsvLog::CsvLog(std::string path, const std::string& header, std::optional<double> keep_until) : path_(std::move(path)) {
    const std::string old = keep_until && is_file(path_) ? read_file(path_) : "";
    file_.emplace(path_);
    file_->write(header + '\n');
    if (keep_until && old.starts_with(header + '\n')) {
        for (const std::string_view row : split(old, '\n')) {
            const auto time = parse_number(row.substr(0, row.find(',')));
            if (time && *time <= *keep_until) add_row(row);
        }
    }
    // A full disk shows now, not at the end of the run.
    flush();
}

void CsvLog::add_row(std::string_view row) {
    file_->write(row);
    file_->write("\n");
    has_rows_ = true;
}

void CsvLog::add_column(const std::string& heading) {
    file_->close();
    const std::string old = read_file(path_);
    file_.emplace(path_);
    std::string cell = heading;
    for (const std::string_view row : split(old, '\n')) {
        if (row.empty()) continue;
        file_->write(std::string(row) + ',' + cell + '\n');
        cell.clear();
    }
}

}  // namespace wavetank
