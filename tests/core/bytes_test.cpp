#include "core/bytes.hpp"

#include <gmock/gmock.h>

#include "core/datagram.hpp"

namespace racer {
namespace {

TEST(Bytes, WireFormatIsLittleEndian) {
  ByteWriter writer;
  writer.put(std::uint16_t{0x1234});
  writer.putVarint(127);
  writer.putVarint(300);
  EXPECT_THAT(writer.take(), testing::ElementsAre(0x34, 0x12, 0x7F, 0xAC, 0x02));
}

TEST(Bytes, ADatagramReadsBackWhatWasWritten) {
  ByteWriter message = beginMessage(MessageKind::kStatus);
  message.put(-2.5F);
  for (int shift = 0; shift < 64; ++shift) message.putVarint(~0ULL >> shift);
  const Datagram datagram(std::move(message));

  EXPECT_EQ(datagram.kind(), MessageKind::kStatus);
  ByteReader reader = datagram.body();
  EXPECT_EQ(reader.get<float>(), -2.5F);
  for (int shift = 0; shift < 64; ++shift) EXPECT_EQ(reader.getVarint(), ~0ULL >> shift);
  EXPECT_TRUE(reader.ok() && reader.atEnd());
}

TEST(Bytes, ReadingPastTheEndGivesZerosFromThenOn) {
  const Bytes bytes = {1, 2, 3};
  ByteReader reader(bytes);
  EXPECT_EQ(reader.get<std::int32_t>(), 0);
  EXPECT_EQ(reader.get<std::uint8_t>(), 0);
  EXPECT_FALSE(reader.ok());
}

TEST(Bytes, RejectsTruncatedEndlessAndOversizedVarints) {
  for (const Bytes& bytes : {Bytes{0x81}, Bytes(12, 0xFF), Bytes{5}}) {
    ByteReader reader(bytes);
    reader.getBelow(5);
    EXPECT_FALSE(reader.ok());
  }
}

}  // namespace
}  // namespace racer
