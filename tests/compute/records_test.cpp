#include "sim/compute/records.hpp"

#include <gtest/gtest.h>

namespace wavetank {
namespace {

struct Older {
    Vec4 place;
    int number = 0;
    double dropped = 0;
};

/// A later version of it: another order, one member less and one more.
struct Newer {
    float added = 7;
    int number = 0;
    Vec4 place;
};

Chunks saved_by_older() {
    std::vector<Older> records{{{1, 2, 3, 99}, 4, 0.5}, {{5, 6, 7, 99}, 8, 1.5}};
    Chunks chunks;
    Archive archive = Archive::writing(chunks);
    archive_records(archive, "things", records, [](Members& members, const Older& older) {
        members.add("place", older.place);
        members.add("number", older.number);
        members.add("dropped", older.dropped);
    });
    return chunks;
}

std::vector<Newer> read_by_newer(const Chunks& chunks) {
    std::vector<Newer> records(5, Newer{.added = -1});
    Archive archive = Archive::reading(chunks);
    archive_records(archive, "things", records, [](Members& members, const Newer& newer) {
        members.add("added", newer.added);
        members.add("number", newer.number);
        members.add("place", newer.place);
    });
    return records;
}

TEST(Records, OutliveTheLayoutOfTheirStruct) {
    const std::vector<Newer> records = read_by_newer(saved_by_older());
    ASSERT_EQ(records.size(), 2U);
    EXPECT_TRUE(records[0].place == Vec4(1, 2, 3));
    EXPECT_TRUE(records[1].place == Vec4(5, 6, 7));
    EXPECT_EQ(records[1].number, 8);
    EXPECT_EQ(records[1].added, 7);
    EXPECT_TRUE(read_by_newer({}).empty());
}

TEST(Records, WhoseMembersDisagreeInNumberAreRefused) {
    for (const char* chunk : {"things.number", "things.place"}) {
        for (const std::size_t bytes : {0, 3, 4, 36}) {
            Chunks chunks = saved_by_older();
            chunks.at(chunk).resize(bytes);
            EXPECT_THROW(read_by_newer(chunks), InputError) << chunk << " " << bytes;
        }
    }
}

}  // namespace
}  // namespace wavetank
