#include "geometry/support/unpack.hpp"

#include "geometry/support/memory.hpp"
#include "geometry/support/text.hpp"

#include <carreau/error.hpp>

#include <fmt/core.h>
#include <zip.h>
#include <zlib.h>

#include <algorithm>
#include <array>
#include <fstream>
#include <limits>
#include <memory>

namespace carreau {
namespace {

constexpr std::string_view kGzipMark = "\x1F\x8B";
constexpr std::uint64_t kMebibyte = 1 << 20;
/// As for a file that is not packed.
constexpr std::uint64_t kMaxUnpackedBytes = 2048 * kMebibyte;
/// Real STEP files shrink by far less, since every record has a number of its own. Deflate can reach 1032.
constexpr std::uint64_t kMaxPackingRatio = 100;
/// So little costs nothing to unpack, whatever its ratio.
constexpr std::uint64_t kHarmlessBytes = 16 * kMebibyte;
/// The head of each entry is unpacked to find the STEP file, so this bounds the time of the search.
constexpr zip_int64_t kMaxZipEntries = 10'000;

using UnpackedBlock = std::array<char, 1 << 16>;

/// A string that grows holds its old block and one of twice the size, so only a third of the memory counts.
std::uint64_t unpackingLimit() {
  return std::min<std::uint64_t>(kMaxUnpackedBytes, memoryInReach() / 3);
}

bool isPlausibleRatio(std::uint64_t unpacked, std::uint64_t packed) {
  return unpacked <= kHarmlessBytes + kMaxPackingRatio * packed;
}

std::string beyondLimit(std::uint64_t limit) {
  return limit == kMaxUnpackedBytes
             ? fmt::format("more than the limit of {} GiB", limit >> 30)
             : fmt::format("more than the {} MiB that there is memory for", limit / kMebibyte);
}

void checkUnpackedSize(std::uint64_t unpacked, std::uint64_t packed, std::uint64_t limit) {
  if (unpacked > limit) throw InvalidArgument("the archive unpacks to " + beyondLimit(limit));
  if (!isPlausibleRatio(unpacked, packed))
    throw InvalidArgument(
        fmt::format("the archive unpacks to more than the limit of {} times its size; if you trust it, "
                    "unpack it first",
                    kMaxPackingRatio));
}

/// The last four bytes of gzip: the size of its last member, modulo 2^32. In a file that is cut short they
/// are noise, so a size that the file could not hold counts as 0.
std::uint64_t declaredGzipSize(std::string_view packed) {
  std::uint64_t size = 0;
  for (std::size_t i = 1; i <= 4 && i <= packed.size(); ++i)
    size = size << 8 | static_cast<unsigned char>(packed[packed.size() - i]);
  return isPlausibleRatio(size, packed.size()) ? size : 0;
}

/// The declared size says nothing of earlier members, or of content beyond 4 GiB. So that such a file is not
/// unpacked up to the limit first, its whole size is estimated from the part that is done.
void checkProjectedSize(std::uint64_t unpacked, std::uint64_t used, std::uint64_t packed) {
  // One part of a file may pack better than the rest.
  constexpr double kUnevenness = 1.5;
  if (unpacked > kHarmlessBytes &&
      static_cast<double>(unpacked) / used * packed > kUnevenness * kMaxUnpackedBytes)
    throw InvalidArgument("to judge by its start, the gzip file unpacks to " +
                          beyondLimit(kMaxUnpackedBytes));
}

std::string unpackGzip(std::string& packed) {
  const std::uint64_t limit = unpackingLimit();
  const std::uint64_t declared = declaredGzipSize(packed);
  if (declared > limit)
    throw InvalidArgument("the gzip file is cut short, or unpacks to " + beyondLimit(limit));
  if (packed.size() > std::numeric_limits<uInt>::max())
    throw InvalidArgument("the gzip file holds " + beyondLimit(limit));
  constexpr int kGzipWrapper = 16;
  z_stream stream{};
  if (inflateInit2(&stream, MAX_WBITS + kGzipWrapper) != Z_OK) throw std::bad_alloc();
  const std::unique_ptr<z_stream, decltype(&inflateEnd)> closer(&stream, inflateEnd);
  stream.next_in = reinterpret_cast<Bytef*>(packed.data());
  stream.avail_in = static_cast<uInt>(packed.size());
  std::string content;
  content.reserve(declared);
  for (UnpackedBlock block;;) {
    stream.next_out = reinterpret_cast<Bytef*>(block.data());
    stream.avail_out = block.size();
    const int status = inflate(&stream, Z_NO_FLUSH);
    const std::size_t used = packed.size() - stream.avail_in;
    if (status == Z_MEM_ERROR) throw std::bad_alloc();
    if (status == Z_BUF_ERROR)
      throw InvalidArgument(fmt::format("the gzip file is cut short, after {}", counted(used, "byte")));
    if (status != Z_OK && status != Z_STREAM_END)
      throw InvalidArgument(fmt::format("the gzip file is damaged before byte {}: {}", used,
                                        stream.msg != nullptr ? stream.msg : zError(status)));
    const std::size_t count = block.size() - stream.avail_out;
    checkUnpackedSize(content.size() + count, used, limit);
    checkProjectedSize(content.size() + count, used, packed.size());
    content.append(block.data(), count);
    if (status != Z_STREAM_END) continue;
    // Zeros pad a file to whole blocks. Anything else must be another member.
    if (packed.find_first_not_of('\0', used) == std::string::npos) return content;
    inflateReset(&stream);
  }
}

using ZipArchive = std::unique_ptr<zip_t, decltype(&zip_discard)>;

/// The archive refers to `packed`, and does not copy it.
ZipArchive openZip(std::string_view packed) {
  zip_error_t error;
  zip_error_init(&error);
  const std::unique_ptr<zip_error_t, decltype(&zip_error_fini)> closer(&error, zip_error_fini);
  zip_source_t* source = zip_source_buffer_create(packed.data(), packed.size(), 0, &error);
  if (zip_t* archive = source != nullptr ? zip_open_from_source(source, ZIP_RDONLY, &error) : nullptr)
    return {archive, zip_discard};
  zip_source_free(source);
  if (zip_error_code_zip(&error) == ZIP_ER_NOZIP)
    throw InvalidArgument("the zip archive is cut short or damaged: it lacks the list of entries at its end");
  throw InvalidArgument(fmt::format("the zip archive is damaged: {}", zip_error_strerror(&error)));
}

std::string zipEntryName(zip_t* archive, zip_uint64_t entry) {
  const char* name = zip_get_name(archive, entry, 0);
  return fmt::format("'{}'", printable(name != nullptr ? name : ""));
}

std::string zipEntryNames(zip_t* archive, const std::vector<zip_uint64_t>& entries) {
  constexpr std::size_t kNamed = 10;
  std::string names;
  for (std::size_t i = 0; i < std::min(entries.size(), kNamed); ++i)
    names += (i > 0 ? ", " : "") + zipEntryName(archive, entries[i]);
  return entries.size() > kNamed ? fmt::format("{} and {} more", names, entries.size() - kNamed) : names;
}

/// At most `count` bytes from the start of an entry. Its checksum is tested if it ends before that.
std::string readZipEntry(zip_t* archive, zip_uint64_t entry, std::size_t count) {
  const auto failure = [&](const char* cause) {
    return InvalidArgument(
        fmt::format("{} in the zip archive cannot be unpacked: {}", zipEntryName(archive, entry), cause));
  };
  const std::unique_ptr<zip_file_t, decltype(&zip_fclose)> file(zip_fopen_index(archive, entry, 0),
                                                                zip_fclose);
  if (!file) throw failure(zip_strerror(archive));
  std::string content;
  content.reserve(count);
  for (UnpackedBlock block; content.size() < count;) {
    const zip_int64_t read =
        zip_fread(file.get(), block.data(), std::min(block.size(), count - content.size()));
    if (read < 0) throw failure(zip_file_strerror(file.get()));
    if (read == 0) break;
    content.append(block.data(), read);
  }
  return content;
}

zip_uint64_t findStepEntry(zip_t* archive) {
  const zip_int64_t count = zip_get_num_entries(archive, 0);
  if (count <= 0) throw InvalidArgument("the zip archive is empty");
  if (count > kMaxZipEntries)
    throw InvalidArgument(
        fmt::format("the zip archive has {} entries, and the limit is {}", count, kMaxZipEntries));
  std::vector<zip_uint64_t> steps;
  std::vector<zip_uint64_t> others;
  for (zip_int64_t entry = 0; entry < count; ++entry)
    (looksLikeStep(readZipEntry(archive, entry, kHeadBytes)) ? steps : others).push_back(entry);
  if (steps.empty())
    throw InvalidArgument("the zip archive holds no STEP file, only " + zipEntryNames(archive, others));
  if (steps.size() > 1)
    throw InvalidArgument(fmt::format("the zip archive holds {} STEP files, {}; unpack it and choose one",
                                      steps.size(), zipEntryNames(archive, steps)));
  return steps.front();
}

std::string unpackZip(std::string_view packed) {
  const ZipArchive archive = openZip(packed);
  const zip_uint64_t entry = findStepEntry(archive.get());
  zip_stat_t declared;
  if (zip_stat_index(archive.get(), entry, 0, &declared) != 0)
    throw InvalidArgument(fmt::format("the zip archive is damaged: {}", zip_strerror(archive.get())));
  checkUnpackedSize(declared.size, std::min<std::uint64_t>(declared.comp_size, packed.size()),
                    unpackingLimit());
  std::string content = readZipEntry(archive.get(), entry, declared.size + 1);
  if (content.size() != declared.size)
    throw InvalidArgument(fmt::format("{} in the zip archive is damaged: it does not have the declared {}",
                                      zipEntryName(archive.get(), entry), counted(declared.size, "byte")));
  return content;
}

/// UTF-16 and UTF-32 spell ASCII with zero bytes between, so dropping those leaves it readable.
std::string withoutZeroBytes(std::string_view head) {
  std::string narrow(head.substr(0, kHeadBytes));
  std::erase(narrow, '\0');
  return narrow;
}

}  // namespace

bool looksLikeStep(std::string_view head) {
  const std::string narrow = withoutZeroBytes(head);
  std::string_view rest = narrow;
  for (const std::string_view byteOrderMark : {"\xEF\xBB\xBF", "\xFF\xFE", "\xFE\xFF"})
    if (rest.starts_with(byteOrderMark)) rest.remove_prefix(byteOrderMark.size());
  while (true) {
    rest = trimmed(rest, " \t\v\f\r\n");
    if (!rest.starts_with("/*")) return rest.starts_with("ISO-10303-21");
    const std::size_t end = rest.find("*/", 2);
    if (end == std::string_view::npos) return false;
    rest.remove_prefix(end + 2);
  }
}

bool looksCompressed(std::string_view head) {
  // A zip archive starts with its first entry or, if it is empty, with the end of its list.
  return head.starts_with(kGzipMark) || head.starts_with("PK\3\4") || head.starts_with("PK\5\6");
}

std::string headOfFile(const std::filesystem::path& path) {
  if (std::error_code unreadable; path == "-" || !std::filesystem::is_regular_file(path, unreadable))
    return {};
  std::string head(kHeadBytes, '\0');
  head.resize(std::ifstream(path, std::ios::binary).read(head.data(), kHeadBytes).gcount());
  return head;
}

std::string unpackIfCompressed(std::string bytes) {
  if (!looksCompressed(bytes)) return bytes;
  return bytes.starts_with(kGzipMark) ? unpackGzip(bytes) : unpackZip(bytes);
}

}  // namespace carreau
