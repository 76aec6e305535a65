#include "app/support/usage_advice.hpp"

#include "app/support/suggestion.hpp"
#include "geometry/support/text.hpp"

#include <fmt/core.h>

#include <algorithm>

namespace carreau::app {

void refuseSubcommand(const std::string& word, std::span<const std::unique_ptr<Command>> commands) {
  std::vector<std::string> names{"help"};
  std::string advice;
  for (const std::unique_ptr<Command>& command : commands) {
    names.push_back(command->usage().name);
    if (const std::optional<Usage> kind = command->usageOfKind(word))
      advice = fmt::format("; did you mean '{}'?", kind->name);
  }
  if (advice.empty()) advice = suggestion(word, names);
  if (std::error_code unreachable; advice.empty() && std::filesystem::is_regular_file(word, unreachable))
    advice = "; put one before the file, such as view, info or mesh";
  throw UsageError(fmt::format("{} is not a subcommand{}", excerpt(word), advice));
}

void refuseUnknownOption(const Usage& usage, std::span<const std::string> words) {
  std::vector<std::string> names{"--help", "-h"};
  std::vector<std::string> withValue;
  for (const Option& option : usage.options) {
    Words spellings;
    if (!option.isPositional()) splitWords(option.names, spellings, ",");
    names.insert(names.end(), spellings.begin(), spellings.end());
    if (!option.valueName.empty()) withValue.insert(withValue.end(), spellings.begin(), spellings.end());
  }
  for (std::size_t i = 0; i < words.size() && words[i] != "--"; ++i) {
    const std::string name = words[i].substr(0, words[i].find('='));
    const bool looksLikeOption = name.size() > 1 && name[0] == '-' && name.find_first_of("0123456789.") != 1;
    if (std::ranges::count(withValue, words[i]) > 0)
      ++i;
    else if (looksLikeOption && std::ranges::count(names, name) == 0 &&
             std::ranges::count(withValue, name.substr(0, 2)) == 0)
      throw UsageError(
          fmt::format("{} is not an option of 'carreau {}'{}", name, usage.name, suggestion(name, names)));
  }
}

}  // namespace carreau::app
