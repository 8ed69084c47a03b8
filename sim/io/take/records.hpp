// A take's file is a row of records, each compressed and checksummed alone, so it only ever grows at its end.
// docs/films.md gives the layout.
#pragma once

#include <cstdint>
#include <fstream>
#include <string>
#include <vector>

namespace wavetank {

enum class TakePart : std::uint64_t { head = 1, files = 2, scene = 3, frame = 4, end = 5 };

/// What a file starts with.
std::string take_mark();
std::string pack_record(TakePart part, double time, std::string_view payload);

struct TakeRecord {
    TakePart part = TakePart::head;
    double time = 0;
    std::uint64_t size = 0;
    std::uint64_t packed_size = 0;
    std::uint64_t checksum = 0;
    std::uint64_t offset = 0;  ///< of the packed bytes in the file
};

/// All calls throw InputError, naming the file, if it is not a take or is damaged.
class RecordFile {
public:
    /// Reads only the records' headers. A last record that was not written whole is left out.
    explicit RecordFile(const std::string& path);

    const std::string& path() const { return path_; }
    std::uint64_t bytes() const { return bytes_; }
    /// Without the end.
    const std::vector<TakeRecord>& records() const { return records_; }
    bool cut_short() const { return !ended_; }

    std::string payload(const TakeRecord& record);
    /// Holds every record against its checksum.
    void check();

private:
    std::string read(std::uint64_t offset, std::uint64_t count);
    std::string checked(const TakeRecord& record);
    void check_mark();
    void scan();

    std::string path_;
    std::ifstream file_;
    std::uint64_t bytes_ = 0;
    std::vector<TakeRecord> records_;
    bool ended_ = false;
};

}  // namespace wavetank
