// An XML document as a tree. Expat parses it, and limits how far entities may expand. Nothing outside the
// text is ever opened.
#pragma once

#include <optional>
#include <string>
#include <string_view>
#include <vector>

namespace carreau::svg {

struct Element {
  std::optional<std::string_view> attribute(std::string_view key) const;

  /// Without the prefix "svg:".
  std::string name;
  std::vector<std::pair<std::string, std::string>> attributes;
  /// What stands directly inside it.
  std::string text;
  std::vector<Element> children;
  std::size_t line = 0;
};

struct XmlDocument {
  Element root;
  /// It refers to entities in other files, which are left empty.
  bool hasExternalEntities = false;
};

/// `text` is UTF-8, whatever it declares. Throws FileError, with `file` and the line.
XmlDocument parseXml(std::string_view text, const std::string& file);

}  // namespace carreau::svg
