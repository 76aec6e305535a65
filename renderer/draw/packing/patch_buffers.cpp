#include "renderer/draw/packing/patch_buffers.hpp"

#include <algorithm>

namespace carreau::draw {

PatchAddress PatchBuffers::add(const Texels& record) {
  if (record.size() > capacity_)
    throw DeviceError("the trims of one patch do not fit in a buffer of this device");
  if (buffers_.empty() || buffers_.back().size() + record.size() > capacity_) buffers_.emplace_back();
  Texels& buffer = buffers_.back();
  const PatchAddress address{static_cast<std::uint32_t>(buffers_.size() - 1),
                             static_cast<std::uint32_t>(buffer.size()),
                             static_cast<std::uint32_t>(record.size())};
  buffer.insert(buffer.end(), record.begin(), record.end());
  return address;
}

void PatchBuffers::overwrite(const PatchAddress& place, const Texels& record) {
  std::ranges::copy(record, &buffers_[place.buffer][place.offset]);
}

}  // namespace carreau::draw
