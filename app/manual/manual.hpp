// Texts made from what the subcommands declare, so that they cannot fall behind.
#pragma once

#include "app/support/command.hpp"

#include <span>

namespace carreau::app {

std::string manPage(std::span<const Usage> usages);
std::string bashCompletion(std::span<const Usage> usages);
std::string zshCompletion(std::span<const Usage> usages);

}  // namespace carreau::app
