// Writes the man page, in roff.
#include "app/manual/manual.hpp"

#include <fmt/core.h>

namespace carreau::app {
namespace {

constexpr std::string_view kClosingSections = R"(.SH EXIT STATUS
.TP
0
Done.
.TP
1
Failed.
.TP
2
Wrong usage.
.TP
3
Written, but a face was left out or a promise was missed. Each one is named.
.SH ENVIRONMENT
.TP
.B CARREAU_CAD_SECONDS
The processor time that Open CASCADE may spend on a file without progress.
.TP
.B CARREAU_VALIDATE
If 1, the Vulkan validation layer runs, and a message from it is an error.
.TP
.B XDG_CACHE_HOME
Compiled pipelines are kept in its folder carreau, which is safe to delete.
.SH SEE ALSO
The manual in share/doc/carreau, and the sample models in share/carreau/models, under the prefix of the installation.
)";

std::string roff(std::string_view text) {
  std::string result = text.starts_with('.') || text.starts_with('\'') ? "\\&" : "";
  for (const char c : text)
    result += c == '-' ? "\\-" : c == '\\' ? "\\e" : c == '\'' ? "\\(aq" : std::string(1, c);
  return result;
}

std::string sectionFor(const Usage& usage) {
  std::string arguments;
  std::string entries;
  for (const Option& option : usage.options) {
    std::string names = roff(option.names);
    if (const std::size_t comma = names.find(','); comma != std::string::npos) names.insert(comma + 1, " ");
    const std::string value =
        option.valueName.empty() || option.isPositional() ? "" : " \\fI" + roff(option.valueName);
    entries += fmt::format(".TP\n\\fB{}{}\\fR\n{}\n", names, value, roff(option.help));
    if (option.isPositional())
      arguments += fmt::format(option.required ? fmt::runtime(" {}{}") : fmt::runtime(" [{}{}]"), names,
                               option.repeatable ? "..." : "");
    else if (option.required)
      arguments += fmt::format(" {} {}", names.substr(0, names.find(',')), roff(option.valueName));
  }
  std::string examples;
  for (const std::string& example : usage.examples) examples += roff(example) + '\n';
  return fmt::format(".SS carreau {}{}\n{}.\n{}{}", usage.name, arguments, roff(usage.summary), entries,
                     examples.empty() ? "" : ".PP\n.EX\n" + examples + ".EE\n");
}

}  // namespace

std::string manPage(std::span<const Usage> usages) {
  std::string page = fmt::format(R"(.\" -*- coding: UTF-8 -*-
.TH CARREAU 1 "" "Carreau {}" "User Commands"
.nh
.ad l
.SH NAME
carreau \- draw, mesh and make spline curves and surfaces
.SH SYNOPSIS
\fBcarreau\fR \fICOMMAND\fR [\fIARGUMENTS\fR]
.SH DESCRIPTION
{}
Extensions choose file formats. Results go to standard output, and warnings and errors to standard error.
An output replaces a file only once it is complete.
.SH COMMANDS
)",
                                 CARREAU_VERSION, roff(kProgramSummary));
  for (const Usage& usage : usages) page += sectionFor(usage);
  return page += kClosingSections;
}

}  // namespace carreau::app
