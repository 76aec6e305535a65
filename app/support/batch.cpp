#include "app/support/batch.hpp"

#include "geometry/support/file_content.hpp"
#include "geometry/support/text.hpp"

#include <carreau/io.hpp>

#include <fmt/format.h>
#include <nlohmann/json.hpp>

#include <algorithm>
#include <map>

namespace carreau::app {
namespace {

namespace fs = std::filesystem;

/// The output folder cannot be made, so no later file could be written either.
class FolderError : public FileError {
public:
  using FileError::FileError;
};

/// Hidden files are passed over, and so is an output folder inside, which holds the results of an earlier
/// run.
std::vector<fs::path> modelsIn(const fs::path& folder, const fs::path& outputFolder) {
  const std::vector<std::string> extensions = fileExtensions(FileOperation::ReadModel);
  std::vector<fs::path> models;
  std::size_t others = 0;
  std::error_code fault;
  for (fs::recursive_directory_iterator entry(folder, fault); !fault && entry != end(entry);
       entry.increment(fault)) {
    std::error_code missing;
    if (entry->path().filename().string().starts_with('.') || fs::equivalent(*entry, outputFolder, missing))
      entry.disable_recursion_pending();
    else if (!entry->is_directory(missing) && std::ranges::count(extensions, extensionOf(*entry)) > 0)
      models.push_back(*entry);
    else if (!entry->is_directory(missing))
      ++others;
  }
  if (fault)
    throw FileError(fmt::format("{}: cannot read all of this folder: {}", folder.string(), fault.message()));
  if (models.empty())
    throw FileError(fmt::format("{}: this folder has no file that ends in {}", folder.string(),
                                fmt::join(extensions, ", ")));
  if (others > 0)
    printWarning(fmt::format("{}: {} without a model's extension passed over", folder.string(),
                             counted(others, "file")));
  std::ranges::sort(models);
  return models;
}

void refuseClashes(std::span<const FilePair> pairs) {
  // Only files of one size can be the same, which spares a large folder the comparing of all pairs.
  std::multimap<std::uintmax_t, fs::path> inputs;
  std::error_code missing;
  for (const FilePair& files : pairs) inputs.emplace(fs::file_size(files.input, missing), files.input);
  std::map<fs::path, fs::path> sources;
  for (const FilePair& files : pairs) {
    if (const auto [other, isNew] = sources.emplace(files.output, files.input); !isNew)
      throw UsageError(fmt::format("{} and {} would both be written to {}", other->second.string(),
                                   files.input.string(), other->first.string()));
    for (auto [input, end] = inputs.equal_range(fs::file_size(files.output, missing)); input != end; ++input)
      refuseToOverwrite(input->second, files.output);
  }
}

}  // namespace

bool areSeveral(std::span<const fs::path> inputs) {
  return inputs.size() > 1 || std::ranges::any_of(inputs, isFolder);
}

std::vector<FilePair> pairsOf(std::span<const fs::path> inputs, const fs::path& outputFolder,
                              const std::string& extension) {
  if (std::ranges::count(inputs, "-") > 1) throw UsageError("standard input can be read only once");
  std::vector<FilePair> pairs;
  for (const fs::path& input : inputs) {
    if (!isFolder(input)) {
      pairs.push_back({input, (outputFolder / (input == "-" ? "stdin" : input.stem())) += extension});
      continue;
    }
    const std::vector<fs::path> models = modelsIn(input, outputFolder);
    std::map<fs::path, int> namesakes;
    for (const fs::path& model : models) ++namesakes[model.parent_path() / model.stem()];
    for (const fs::path& model : models) {
      fs::path name = model.lexically_relative(input);
      if (namesakes[model.parent_path() / model.stem()] == 1) name.replace_extension();
      pairs.push_back({model, (outputFolder / name) += extension});
    }
  }
  if (!outputFolder.empty()) refuseClashes(pairs);
  return pairs;
}

std::vector<FilePair> plannedPairs(std::span<const fs::path> inputs, Destination& destination,
                                   bool printsJson) {
  if (!areSeveral(inputs) && !destination.namesFolder()) {
    destination.settleAsFile(printsJson);
    refuseToOverwrite(inputs.front(), destination.path);
    return {{inputs.front(), destination.path}};
  }
  const bool hasOneFormat = destination.content == Content::Picture;
  if (hasOneFormat) destination.extension = ".png";
  if (destination.extension.empty() || destination.path.empty() || destination.isStandardOutput() ||
      (destination.hasOwnExtension() && !isFolder(destination.path)))
    throw UsageError(fmt::format("to write to a folder, as several inputs need, give -o FOLDER{}",
                                 hasOneFormat ? "" : " and --format"));
  return pairsOf(inputs, destination.path, destination.extension);
}

void makeFolder(const fs::path& folder) {
  if (std::error_code error; !fs::create_directories(folder, error) && error)
    throw FolderError(fmt::format("{}: cannot make this folder: {}", folder.string(), error.message()));
}

ExitStatus runOnEach(std::span<const FilePair> pairs, bool areSeveral, bool printsJson,
                     const FileWork& work) {
  ExitStatus status = ExitStatus::Done;
  Json results = Json::array();
  for (const FilePair& files : pairs) {
    Json& result = results.emplace_back();
    try {
      const ExitStatus own = work(files, result);
      if (status == ExitStatus::Done) status = own;
    } catch (const FolderError&) {
      throw;
    } catch (const std::exception& error) {
      const bool namesItsFile = dynamic_cast<const FileError*>(&error) != nullptr;
      const std::string message = (namesItsFile ? "" : inputName(files.input) + ": ") + describe(error);
      printError(message);
      status = ExitStatus::Failed;
      result = {{"input", files.input.string()}, {"error", message}};
    }
  }
  if (printsJson) printJson(areSeveral ? Json{{"files", results}} : results.front());
  return status;
}

ExitStatus runOnOneOrEach(std::span<const FilePair> pairs, bool areSeveral, bool printsJson,
                          const FileWork& work) {
  if (areSeveral) return runOnEach(pairs, true, printsJson, work);
  Json result;
  const ExitStatus status = work(pairs.front(), result);
  if (printsJson) printJson(result);
  return status;
}

}  // namespace carreau::app
