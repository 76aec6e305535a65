// The properties of an element, from its attributes, the document's style sheets and its own style.
#pragma once

#include "geometry/io/svg/xml_tree.hpp"

#include <map>
#include <span>

namespace carreau::svg {

/// By name, with the values trimmed. Both point into the document or its StyleSheet.
using Properties = std::map<std::string_view, std::string_view>;

/// Knows selectors by type, class and id, and those of descendants and of children.
class StyleSheet {
public:
  explicit StyleSheet(const Element& root);
  StyleSheet(const StyleSheet&) = delete;
  StyleSheet& operator=(const StyleSheet&) = delete;

  /// What is declared for the element itself. Those that it inherits are not among them.
  Properties declaredFor(const Element& element) const;
  /// None for the root.
  const Element* parentOf(const Element& element) const;
  /// The first element with this id, if there is one.
  const Element* find(std::string_view id) const;
  /// Rules with other selectors, and @-rules.
  std::size_t unknownRules() const { return unknownRules_; }

private:
  struct Rule {
    /// Compound selectors, and ">" between those of a parent and a child.
    std::vector<std::string_view> selector;
    std::size_t specificity = 0;
    std::string_view declarations;
  };

  void index(const Element& element);
  void addRule(std::string_view selector, std::string_view declarations);
  bool matches(std::span<const std::string_view> selector, const Element& element) const;

  std::string text_;
  /// By the first id or class that the element must have, as "#a" or ".b"; otherwise by "".
  std::multimap<std::string, Rule, std::less<>> rules_;
  std::map<const Element*, const Element*> parents_;
  std::map<std::string_view, const Element*> ids_;
  std::size_t unknownRules_ = 0;
};

}  // namespace carreau::svg
