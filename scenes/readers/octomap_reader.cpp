#include "scenes/readers/octomap_reader.hpp"

#include <octomap/OcTree.h>

#include <sstream>

#include "core/input_error.hpp"
#include "scenes/readers/words.hpp"

namespace racer {
namespace {

constexpr int kTreeDepth = 16;
constexpr std::size_t kMaxTreeNodes = 50'000'000;

struct OctreeHeader {
  std::size_t nodes = 0;
  double resolution = 0.0;
};

OctreeHeader takeOctreeHeader(std::string_view& bytes) {
  if (!takeLine(bytes).starts_with("# Octomap OcTree binary file")) {
    throw InputError("it does not begin with '# Octomap OcTree binary file'");
  }
  std::optional<std::size_t> nodes;
  double resolution = 0.0;
  for (std::string_view keyword; keyword != "data";) {
    if (bytes.empty()) throw InputError("it ends before the 'data' line of its header");
    std::string_view words = takeLine(bytes);
    keyword = takeWord(words);
    if (keyword == "size") nodes = wordAs<std::size_t>(takeWord(words));
    if (keyword == "res") resolution = wordAs<double>(takeWord(words)).value_or(0.0);
  }
  if (!nodes || *nodes > kMaxTreeNodes) {
    throw InputError("its size must be a whole number up to " + std::to_string(kMaxTreeNodes));
  }
  if (!(resolution >= 1e-6 && resolution <= 1e6)) throw InputError("its res must be above 0");
  return {*nodes, resolution};
}

/// OctoMap follows its data to any depth and past the end, so the tree is walked here first.
/// A node has two bits for each child, and both are set if that child has children.
std::size_t takeSubtree(std::string_view& bytes, int depth) {
  if (bytes.size() < 2) throw InputError("it is truncated: the data ends inside the tree");
  if (depth == kTreeDepth) throw InputError("its tree is deeper than 16 levels");
  unsigned children = static_cast<unsigned char>(bytes[0]) |
                      static_cast<unsigned>(static_cast<unsigned char>(bytes[1])) << 8;
  bytes.remove_prefix(2);
  if (children == 0) throw InputError("its tree has a branch without leaves");
  std::size_t nodes = 1;
  for (; children != 0; children >>= 2) {
    const unsigned kind = children & 3U;
    nodes += kind == 3 ? takeSubtree(bytes, depth + 1) : std::min(kind, 1U);
  }
  return nodes;
}

}  // namespace

MapContents parseOctomap(std::string_view bytes) {
  const OctreeHeader header = takeOctreeHeader(bytes);
  if (header.nodes == 0) return {};
  if (std::string_view data = bytes; takeSubtree(data, 0) != header.nodes) {
    throw InputError("its tree does not have the size that its header states");
  }
  octomap::OcTree tree(header.resolution);
  std::istringstream stream{std::string(bytes)};
  tree.readBinaryData(stream);

  MapContents contents;
  OccupancyCells& cells = contents.cells;
  for (auto leaf = tree.begin_leafs(), end = tree.end_leafs(); leaf != end; ++leaf) {
    const Vec3 centre(leaf.getX(), leaf.getY(), leaf.getZ());
    const Vec3 half = Vec3::Constant(leaf.getSize() / 2);
    const bool occupied = tree.isNodeOccupied(*leaf);
    (occupied ? cells.occupied : cells.free).emplace_back(centre - half, centre + half);
    if (occupied) cells.occupied_count += std::uint64_t{1} << 3 * (kTreeDepth - leaf.getDepth());
  }
  return contents;
}

}  // namespace racer
