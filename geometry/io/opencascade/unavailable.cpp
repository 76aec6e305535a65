// Stands in for the other files of this folder in a build without Open CASCADE.
#include "geometry/io/opencascade/cad.hpp"

#include <fmt/core.h>

namespace carreau {
namespace {

std::string needsOpenCascade(std::string_view format) {
  return fmt::format(
      "{} needs Open CASCADE, and this Carreau was built without it; install "
      "its development packages and build with -DCARREAU_OPEN_CASCADE=ON",
      format);
}

}  // namespace

bool hasOpenCascade() {
  return false;
}

ReadResult readStepByOpenCascade(const std::filesystem::path& path, std::string /*bytes*/,
                                 const ReadOptions& /*options*/) {
  throw FileError(fmt::format("{}: {}", path.string(), needsOpenCascade("this way of reading STEP")));
}

ReadResult readIgesByOpenCascade(const std::filesystem::path& path, std::string /*bytes*/,
                                 const ReadOptions& /*options*/) {
  throw FileError(fmt::format("{}: {}", path.string(), needsOpenCascade("this way of reading IGES")));
}

ReadResult readBrep(const std::filesystem::path& path, const ReadOptions& /*options*/) {
  throw FileError(fmt::format("{}: {}", path.string(), needsOpenCascade("BREP")));
}

}  // namespace carreau
