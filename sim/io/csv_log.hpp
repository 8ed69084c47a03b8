// A CSV file that grows with a run. Its first column is the time.
#pragma once

#include <optional>
#include <string>

#include "sim/system/files.hpp"

namespace wavetank {

class CsvLog {
public:
    /// With `keep_until`, the rows of an earlier run up to that time stay, if the file has the same header.
    CsvLog(std::string path, const std::string& header, std::optional<double> keep_until = std::nullopt);

    bool has_rows() const { return has_rows_; }
    void add_row(std::string_view row);
    /// The rows so far get an empty cell there.
    void add_column(const std::string& heading);
    void flush() { file_->flush(); }

private:
    std::string path_;
    std::optional<OutputFile> file_;
    bool has_rows_ = false;
};

}  // namespace wavetank
