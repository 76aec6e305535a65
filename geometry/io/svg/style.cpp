#include "geometry/io/svg/style.hpp"

#include "geometry/io/svg/scanner.hpp"
#include "geometry/support/text.hpp"

#include <algorithm>

namespace carreau::svg {
namespace {

constexpr std::size_t kNowhere = std::string_view::npos;

/// Removes the text up to the separator, and that too.
std::string_view takeUntil(std::string_view& text, char separator) {
  const std::string_view taken = text.substr(0, text.find(separator));
  text.remove_prefix(std::min(taken.size() + 1, text.size()));
  return trimmed(taken, kSpaces);
}

std::string withoutComments(std::string_view text) {
  std::string kept;
  for (std::size_t start = text.find("/*"); start != kNowhere; start = text.find("/*")) {
    kept += text.substr(0, start);
    const std::size_t end = text.find("*/", start + 2);
    text.remove_prefix(end == kNowhere ? text.size() : end + 2);
  }
  return kept += text;
}

void declare(std::string_view declarations, bool important, Properties& properties) {
  while (!declarations.empty()) {
    std::string_view rest = takeUntil(declarations, ';');
    const std::string_view name = takeUntil(rest, ':');
    const std::string_view value = takeUntil(rest, '!');
    if (!value.empty() && rest.empty() != important) properties[name] = value;
  }
}

Words classesOf(const Element& element) {
  Words classes;
  splitWords(element.attribute("class").value_or(""), classes, kSpaces);
  return classes;
}

/// The type, class or id with which a compound selector starts.
std::string_view firstSimple(std::string_view compound) {
  return compound.substr(0, compound.find_first_of(".#", 1));
}

bool matchesCompound(std::string_view compound, const Element& element) {
  while (!compound.empty()) {
    const std::string_view simple = firstSimple(compound);
    compound.remove_prefix(simple.size());
    const bool holds = simple.front() == '#'   ? element.attribute("id") == simple.substr(1)
                       : simple.front() == '.' ? std::ranges::count(classesOf(element), simple.substr(1)) > 0
                                               : simple == "*" || simple == element.name;
    if (!holds) return false;
  }
  return true;
}

}  // namespace

StyleSheet::StyleSheet(const Element& root) {
  index(root);
  text_ = withoutComments(text_);
  for (std::string_view rest = trimmed(text_, kSpaces); !rest.empty(); rest = trimmed(rest, kSpaces)) {
    std::size_t end = 0;
    for (int depth = 0; end < rest.size(); ++end) {
      depth += rest[end] == '{' ? 1 : rest[end] == '}' ? -1 : 0;
      if (depth <= 0 && (rest[end] == '}' || rest[end] == ';')) break;
    }
    std::string_view rule = rest.substr(0, end);
    rest.remove_prefix(std::min(end + 1, rest.size()));
    for (std::string_view selectors = takeUntil(rule, '{'); !selectors.empty();)
      addRule(takeUntil(selectors, ','), rule);
  }
}

void StyleSheet::index(const Element& element) {
  if (const std::optional<std::string_view> id = element.attribute("id")) ids_.try_emplace(*id, &element);
  if (element.name == "style") text_ += element.text + '\n';
  for (const Element& child : element.children) {
    parents_[&child] = &element;
    index(child);
  }
}

void StyleSheet::addRule(std::string_view selector, std::string_view declarations) {
  // Matching may try each ancestor for each compound.
  constexpr std::size_t kMostCompounds = 5;
  Words compounds;
  splitWords(selector, compounds, " \t\r\n>");
  if (compounds.empty() || compounds.size() > kMostCompounds ||
      selector.find_first_of("@[:+~\\") != kNowhere) {
    ++unknownRules_;
    return;
  }
  Rule rule{.declarations = declarations};
  for (const std::string_view compound : compounds) {
    if (!rule.selector.empty() &&
        std::find(rule.selector.back().end(), compound.begin(), '>') != compound.begin())
      rule.selector.emplace_back(">");
    rule.selector.push_back(compound);
    rule.specificity += 10'000 * std::ranges::count(compound, '#') + 100 * std::ranges::count(compound, '.') +
                        (compound.find_first_of(".#*") == 0 ? 0 : 1);
  }
  const std::size_t keyAt = compounds.back().find_first_of(".#");
  rules_.emplace(keyAt == kNowhere ? "" : firstSimple(compounds.back().substr(keyAt)), std::move(rule));
}

bool StyleSheet::matches(std::span<const std::string_view> selector, const Element& element) const {
  if (!matchesCompound(selector.back(), element)) return false;
  if (selector.size() == 1) return true;
  const bool onlyParent = selector[selector.size() - 2] == ">";
  const std::span<const std::string_view> rest = selector.first(selector.size() - (onlyParent ? 2 : 1));
  // Unless a parent is asked for, an ancestor further up has no better chance than the nearest that fits.
  const bool mayRetry = std::ranges::count(rest, ">") > 0;
  for (const Element* above = parentOf(element); above != nullptr; above = parentOf(*above)) {
    if (matches(rest, *above)) return true;
    if (onlyParent || (!mayRetry && matchesCompound(rest.back(), *above))) break;
  }
  return false;
}

Properties StyleSheet::declaredFor(const Element& element) const {
  std::vector<std::string> keys{"", std::string("#").append(element.attribute("id").value_or(""))};
  for (const std::string_view name : classesOf(element)) keys.push_back(std::string(".").append(name));
  std::vector<const Rule*> rules;
  for (const std::string& key : keys)
    for (auto [rule, end] = rules_.equal_range(key); rule != end; ++rule)
      if (matches(rule->second.selector, element)) rules.push_back(&rule->second);
  // All point into one text, so their addresses give their order in it.
  std::ranges::sort(rules, {},
                    [](const Rule* rule) { return std::pair(rule->specificity, rule->selector[0].data()); });
  Properties properties;
  for (const auto& [name, value] : element.attributes) properties[name] = trimmed(value, kSpaces);
  for (const bool important : {false, true}) {
    for (const Rule* rule : rules) declare(rule->declarations, important, properties);
    declare(element.attribute("style").value_or(""), important, properties);
  }
  std::erase_if(properties,
                [](const auto& entry) { return entry.second.empty() || entry.second == "inherit"; });
  return properties;
}

const Element* StyleSheet::parentOf(const Element& element) const {
  const auto found = parents_.find(&element);
  return found == parents_.end() ? nullptr : found->second;
}

const Element* StyleSheet::find(std::string_view id) const {
  const auto found = ids_.find(id);
  return found == ids_.end() ? nullptr : found->second;
}

}  // namespace carreau::svg
