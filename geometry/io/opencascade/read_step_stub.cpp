// Reads every STEP file through Open CASCADE.
#include "geometry/io/opencascade/cad.hpp"
#include "geometry/support/file_content.hpp"

namespace carreau {

ReadResult readStep(const std::filesystem::path& path, const ReadOptions& options) try {
  return readStepByOpenCascade(path, readFileBytes(path), options);
} catch (const InvalidArgument& fault) {
  throw FileError(path.string() + ": " + fault.what());
}

}  // namespace carreau
