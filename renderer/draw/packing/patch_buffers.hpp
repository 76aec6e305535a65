// The host's copy of the patches' records, in arrays that each fit one texel buffer of the device.
#pragma once

#include "renderer/draw/packing/patch_record.hpp"

namespace carreau::draw {

/// In texels.
struct PatchAddress {
  std::uint32_t buffer = 0;
  std::uint32_t offset = 0;
  std::uint32_t length = 0;
};

class PatchBuffers {
public:
  explicit PatchBuffers(std::size_t bufferBytes) : capacity_(bufferBytes / gpu::kTexelBytes) {}

  /// Throws DeviceError if the record alone is larger than a buffer.
  PatchAddress add(const Texels& record);
  /// The record must be no longer than the place.
  void overwrite(const PatchAddress& place, const Texels& record);

  const std::vector<Texels>& contents() const { return buffers_; }

private:
  std::size_t capacity_;
  std::vector<Texels> buffers_;
};

}  // namespace carreau::draw
