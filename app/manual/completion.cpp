// Writes the completion scripts for Bash and Zsh.
#include "app/manual/manual.hpp"
#include "geometry/support/text.hpp"

#include <fmt/format.h>

#include <algorithm>

namespace carreau::app {
namespace {

Words spellingsOf(const Option& option) {
  Words names;
  splitWords(option.names, names, ",");
  return names;
}

/// A value is named in capitals, or as the words that it can be: "a|b".
std::string choicesOf(const Option& option) {
  std::string words = option.valueName;
  std::ranges::replace(words, '|', ' ');
  return words != option.valueName && words == lowerCase(words) ? words : "";
}

bool takesFile(const Option& option) {
  return option.isPositional() || option.valueName.starts_with("OUT") ||
         option.valueName.starts_with("FILE") || option.valueName.ends_with(".csv");
}

/// Inside single quotes, and zsh's brackets.
std::string zshText(std::string_view text) {
  std::string result;
  for (const char c : text) {
    if (std::string_view("[]:\\").find(c) != std::string_view::npos) result += '\\';
    result += c == '\'' ? "'\\''" : std::string(1, c);
  }
  return result;
}

}  // namespace

std::string bashCompletion(std::span<const Usage> usages) {
  std::string commands;
  std::string values;
  std::string others;
  for (const Usage& usage : usages) {
    commands += usage.name + ' ';
    std::string names;
    for (const Option& option : usage.options) {
      const std::string choices = choicesOf(option);
      if (option.isPositional() && !choices.empty())
        values += fmt::format("    {0}:{0}) words='{1}' ;;\n", usage.name, choices);
      if (option.isPositional()) continue;
      for (const std::string_view name : spellingsOf(option)) {
        names += fmt::format("{} ", name);
        if (!option.valueName.empty() && !takesFile(option))
          values += fmt::format("    {}:{}) words='{}' ;;\n", usage.name, name, choices);
      }
    }
    others += fmt::format("    {}:*) options='{}--help' ;;\n", usage.name, names);
  }
  return fmt::format(R"(# Completes the carreau command in bash.
_carreau() {{
  local word=${{COMP_WORDS[COMP_CWORD]}} words='' options=''
  case ${{COMP_WORDS[*]:1:COMP_CWORD>1}}:${{COMP_WORDS[COMP_CWORD - 1]}} in
    :*) words='{}--help --version' ;;
{}{}  esac
  if [[ -n $options && $word != -* ]]; then
    compopt -o default
  else
    mapfile -t COMPREPLY < <(compgen -W "$words$options" -- "$word")
  fi
}}
complete -F _carreau carreau
)",
                     commands, values, others);
}

std::string zshCompletion(std::span<const Usage> usages) {
  std::string commands;
  std::string cases;
  for (const Usage& usage : usages) {
    commands += fmt::format("  '{}:{}'\n", usage.name, zshText(usage.summary));
    cases += fmt::format("  {}) _arguments", usage.name);
    for (const Option& option : usage.options) {
      const std::string choices = choicesOf(option);
      const std::string action = !choices.empty() ? "(" + choices + ")" : takesFile(option) ? "_files" : " ";
      const char* repeat = option.repeatable || option.inOrder ? "*" : "";
      if (option.isPositional()) {
        cases += fmt::format(" \\\n    '{}:{}:{}'", repeat, option.names, action);
        continue;
      }
      const std::string value =
          option.valueName.empty() ? "" : fmt::format(":{}:{}", zshText(option.valueName), action);
      for (const std::string_view name : spellingsOf(option))
        cases += fmt::format(" \\\n    '{}{}[{}]{}'", repeat, name, zshText(option.help), value);
    }
    cases += " ;;\n";
  }
  return fmt::format(R"(#compdef carreau
local -a subcommands=(
{})
if ((CURRENT == 2)); then
  _describe command subcommands
  return
fi
shift words
((CURRENT--))
case $words[1] in
{}esac
)",
                     commands, cases);
}

}  // namespace carreau::app
