// Runs a command on several inputs, or on all the models in a folder.
#pragma once

#include "app/support/console.hpp"
#include "app/support/destination.hpp"

namespace carreau::app {

struct FilePair {
  std::filesystem::path input;
  std::filesystem::path output;
};

/// Whether the inputs are several, or a folder.
bool areSeveral(std::span<const std::filesystem::path> inputs);

/// Each input, and for a folder each model in it and below it, in the order of their names. With an
/// `outputFolder`, each gets a file there that is named after it, in the same subfolder. Throws UsageError if
/// two would get one, or if one would replace an input.
std::vector<FilePair> pairsOf(std::span<const std::filesystem::path> inputs,
                              const std::filesystem::path& outputFolder = {},
                              const std::string& extension = {});

/// One pair if `destination` is a file, which is then settled. Otherwise it must have its extension.
std::vector<FilePair> plannedPairs(std::span<const std::filesystem::path> inputs, Destination& destination,
                                   bool printsJson);

/// To be called only when there is something to write, so that a run that is stopped earlier leaves nothing.
void makeFolder(const std::filesystem::path& folder);

/// Fills in what the JSON says about the pair.
using FileWork = std::function<ExitStatus(const FilePair&, Json&)>;

/// A file that fails is reported, and does not stop the others. With `printsJson` the results follow, as a
/// list if `areSeveral`.
ExitStatus runOnEach(std::span<const FilePair> pairs, bool areSeveral, bool printsJson, const FileWork& work);
/// The same, but the failure of a lone file is thrown, and prints no JSON.
ExitStatus runOnOneOrEach(std::span<const FilePair> pairs, bool areSeveral, bool printsJson,
                          const FileWork& work);

}  // namespace carreau::app
