// `carreau convert`: writes a model's splines in another format.
#include "app/support/batch.hpp"
#include "app/support/files.hpp"
#include "app/support/values.hpp"
#include "geometry/support/output_file.hpp"

#include <nlohmann/json.hpp>

namespace carreau::app {
namespace {

class ConvertCommand final : public Command {
public:
  Usage usage() override {
    return {
        "convert",
        "Write a file's curves and surfaces in another spline format",
        withReadOptions(
            {{"FILE", "", "The models to read, or folders of them; - is standard input", appendText(inputs_),
              true, true},
             output_.pathOption(
                 "The file to write: .obj, .bpt, .step, .iges or .svg; a folder; or - for standard output"),
             output_.formatOption("The format of the files in a folder, or of standard output (obj)"),
             jsonOption(json_)},
            reading_),
        {"carreau convert teapot.bpt -o teapot.obj", "carreau convert old -o new --format step"}};
  }

  ExitStatus run() override {
    return runOnOneOrEach(plannedPairs(inputs_, output_, json_), areSeveral(inputs_), json_,
                          [&](const FilePair& files, Json& result) { return convert(files, result); });
  }

private:
  ExitStatus convert(const FilePair& files, Json& result) const {
    const ReadResult input = readInput(files.input, reading_);
    if (files.output != output_.path) makeFolder(files.output.parent_path());
    Warnings warnings = writeModel(files.output, input.model, output_.extension);
    printWarnings(warnings);
    warnings.insert(warnings.begin(), input.warnings.begin(), input.warnings.end());
    result = {{"input", files.input.string()},
              {"output", files.output.string()},
              {"reader", readerName(input.reader)},
              {"sewn_gap", input.sewnGap},
              {"warnings", warnings}};
    if (!json_) printSummary("Wrote " + outputName(files.output));
    return statusOf(input);
  }

  std::vector<std::filesystem::path> inputs_;
  Destination output_{Content::Splines};
  ReadOptions reading_;
  bool json_ = false;
};

}  // namespace

std::unique_ptr<Command> makeConvertCommand() {
  return std::make_unique<ConvertCommand>();
}

}  // namespace carreau::app
