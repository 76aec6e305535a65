// `carreau convert`: writes a model's splines in another format.
#include "app/support/console.hpp"
#include "app/support/files.hpp"
#include "app/support/values.hpp"

#include <fmt/core.h>
#include <nlohmann/json.hpp>

namespace carreau::app {
namespace {

class ConvertCommand final : public Command {
public:
  Usage usage() override {
    return {"convert",
            "Write a file's curves and surfaces in another spline format",
            withReadOptions({{"FILE", "", "The model to read", storeText(input_), true},
                             splineOutputOption(output_),
                             jsonOption(json_)},
                            reading_),
            {"carreau convert teapot.bpt -o teapot.obj"}};
  }

  ExitStatus run() override {
    refuseToOverwrite(input_, output_);
    const ReadResult input = readInput(input_, reading_);
    Warnings warnings = writeModel(output_, input.model);
    printWarnings(warnings);
    warnings.insert(warnings.begin(), input.warnings.begin(), input.warnings.end());
    if (json_)
      printJson({{"input", input_},
                 {"output", output_},
                 {"reader", readerName(input.reader)},
                 {"sewn_gap", input.sewnGap},
                 {"warnings", warnings}});
    else
      printLine(fmt::format("Wrote {}", output_));
    return statusOf(input);
  }

private:
  std::string input_;
  std::string output_;
  ReadOptions reading_;
  bool json_ = false;
};

}  // namespace

std::unique_ptr<Command> makeConvertCommand() {
  return std::make_unique<ConvertCommand>();
}

}  // namespace carreau::app
