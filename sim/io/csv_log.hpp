// A CSV file that grows with a run. Its first column is the time.
#pragma once

#include <optional>
#include <string>
#include <vector>

#include "sim/system/files.hpp"

namespace wavetank {

/// Rows reach the file whole, so a run that is killed leaves no number cut short.
class CsvLog {
public:
    /// With `keep_until`, an earlier file keeps its own header, and its rows up to that time.
    CsvLog(std::string path, const std::string& header, std::optional<double> keep_until = std::nullopt);

    /// As they stand in the file, with any quotes.
    const std::vector<std::string>& headings() const { return headings_; }
    bool has_rows() const { return has_rows_; }
    void add_row(std::string_view row);
    /// The rows so far get an empty cell there.
    void add_column(const std::string& heading);
    void flush();

private:
    std::string path_;
    std::optional<OutputFile> file_;
    std::vector<std::string> headings_;
    std::size_t unflushed_bytes_ = 0;
    bool has_rows_ = false;
};

/// The latest time in a log that can stand for `clock`, given that logs round it.
inline double logged_by(double clock) {
    return clock * (1 + 1e-11);
}

/// The start of a log, up to some time.
struct LogStart {
    std::string header;    ///< empty if there is no such file
    std::string last_row;  ///< empty if no row is that early
    std::size_t bytes = 0;
};

LogStart read_log_until(const std::string& path, double time);
/// Drops the rows after `time`, and a last one that is not whole.
LogStart cut_log(const std::string& path, double time);
/// Split at the commas outside quotes. The quotes stay.
std::vector<std::string> csv_cells(std::string_view row);

}  // namespace wavetank
