#include "geometry/support/output_file.hpp"

#include <carreau/render.hpp>

#include <png.h>

namespace carreau {

void writePng(const Picture& picture, const std::filesystem::path& path) {
  const auto [width, height] = picture.size;
  if (width < 1 || height < 1 || picture.pixels.size() != std::size_t{4} * width * height)
    throw InvalidArgument("a picture needs four bytes for each of its pixels, and at least one pixel");
  png_image image{.version = PNG_IMAGE_VERSION,
                  .width = static_cast<png_uint_32>(width),
                  .height = static_cast<png_uint_32>(height),
                  .format = PNG_FORMAT_RGBA};
  png_alloc_size_t size = PNG_IMAGE_PNG_SIZE_MAX(image);
  std::vector<char> bytes(size);
  if (png_image_write_to_memory(&image, bytes.data(), &size, 0, picture.pixels.data(), 0, nullptr) == 0)
    throw FileError(path.string() + ": cannot encode the picture: " + image.message);
  OutputFile file(path);
  file.write(bytes.data(), size);
  file.commit();
}

}  // namespace carreau
