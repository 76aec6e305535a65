#include "geometry/io/svg/xml_tree.hpp"

#include <carreau/error.hpp>

#include <expat.h>
#include <fmt/core.h>

#include <algorithm>
#include <memory>

namespace carreau::svg {
namespace {

/// The tree is walked and freed by recursion. Drawings nest a few dozen deep at most.
constexpr std::size_t kDeepest = 200;

struct TreeBuilder {
  /// No exception may pass through Expat, so one is kept until the parser has returned.
  template <class Step>
  static void guarded(void* self, const Step& step) {
    auto& builder = *static_cast<TreeBuilder*>(self);
    if (builder.failure) return;
    try {
      step(builder);
    } catch (...) {
      builder.failure = std::current_exception();
      XML_StopParser(builder.parser, XML_FALSE);
    }
  }

  void begin(std::string_view name, const char** attributes) {
    if (open.size() > kDeepest)
      throw InvalidArgument(fmt::format("elements nest more than {} deep", kDeepest));
    Element& element = open.emplace_back();
    element.name = name.starts_with("svg:") ? name.substr(4) : name;
    element.line = line();
    for (; *attributes != nullptr; attributes += 2)
      element.attributes.emplace_back(attributes[0], attributes[1]);
  }

  void end() {
    open[open.size() - 2].children.push_back(std::move(open.back()));
    open.pop_back();
  }

  std::size_t line() const { return linesBefore + XML_GetCurrentLineNumber(parser); }

  XML_Parser parser = nullptr;
  std::size_t linesBefore = 0;
  /// The first only holds the root.
  std::vector<Element> open{1};
  bool hasExternalEntities = false;
  std::exception_ptr failure;
};

}  // namespace

std::optional<std::string_view> Element::attribute(std::string_view key) const {
  for (const auto& [own, value] : attributes)
    if (own == key) return value;
  return std::nullopt;
}

XmlDocument parseXml(std::string_view text, const std::string& file) {
  const std::unique_ptr<XML_ParserStruct, void (*)(XML_Parser)> parser(XML_ParserCreate("UTF-8"),
                                                                       XML_ParserFree);
  if (!parser) throw std::bad_alloc();
  // XML allows nothing before its declaration, and DOS marks the end of a file. People's files have both.
  const std::string_view blanks = text.substr(0, text.find_first_not_of(" \t\r\n"));
  text.remove_prefix(blanks.size());
  if (text.ends_with('\x1A')) text.remove_suffix(1);
  TreeBuilder builder{parser.get(), static_cast<std::size_t>(std::ranges::count(blanks, '\n'))};
  XML_SetUserData(parser.get(), &builder);
  XML_SetElementHandler(
      parser.get(),
      [](void* self, const char* name, const char** attributes) {
        TreeBuilder::guarded(self, [&](TreeBuilder& own) { own.begin(name, attributes); });
      },
      [](void* self, const char*) { TreeBuilder::guarded(self, [](TreeBuilder& own) { own.end(); }); });
  XML_SetCharacterDataHandler(parser.get(), [](void* self, const char* characters, int count) {
    TreeBuilder::guarded(self, [&](TreeBuilder& own) { own.open.back().text.append(characters, count); });
  });
  XML_SetExternalEntityRefHandler(
      parser.get(), [](XML_Parser from, const char*, const char*, const char*, const char*) {
        static_cast<TreeBuilder*>(XML_GetUserData(from))->hasExternalEntities = true;
        return static_cast<int>(XML_STATUS_OK);
      });
  try {
    constexpr std::size_t kLargestChunk = std::size_t{1} << 28;
    do {
      const std::string_view chunk = text.substr(0, kLargestChunk);
      text.remove_prefix(chunk.size());
      if (XML_Parse(parser.get(), chunk.data(), static_cast<int>(chunk.size()), text.empty() ? 1 : 0) ==
          XML_STATUS_OK)
        continue;
      if (builder.failure) std::rethrow_exception(builder.failure);
      throw InvalidArgument(fmt::format("the XML is damaged or cut short: {}",
                                        XML_ErrorString(XML_GetErrorCode(parser.get()))));
    } while (!text.empty());
  } catch (const InvalidArgument& fault) {
    throw FileError(fmt::format("{}:{}: {}", file, builder.line(), fault.what()));
  }
  return {std::move(builder.open.front().children.front()), builder.hasExternalEntities};
}

}  // namespace carreau::svg
