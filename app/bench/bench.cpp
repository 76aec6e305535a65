// `carreau bench`: its options, and the order in which its cases run.
#include "app/bench/report.hpp"
#include "app/support/backend.hpp"
#include "app/support/files.hpp"
#include "app/support/values.hpp"
#include "geometry/support/output_file.hpp"
#include "geometry/support/text.hpp"

#include <carreau/construct.hpp>

#include <glm/trigonometric.hpp>
#include <nlohmann/json.hpp>

#include <thread>

namespace carreau::app {
namespace {

/// A ring with lobes, of 256 bicubic patches.
Model builtInModel() {
  constexpr int kAround = 32;
  constexpr int kAcross = 8;
  std::vector<Vec3> net;
  for (int j = 0; j < kAcross + 3; ++j)
    for (int i = 0; i < kAround + 3; ++i) {
      const double around = glm::radians(360.0) * (i % kAround) / kAround;
      const double across = glm::radians(360.0) * (j % kAcross) / kAcross;
      const double tube = 1 + 0.3 * std::cos(5 * around);
      net.emplace_back((3 + tube * std::cos(across)) * std::cos(around),
                       (3 + tube * std::cos(across)) * std::sin(around), tube * std::sin(across));
    }
  return Model(Surface(KnotVector::periodic(3, kAround), KnotVector::periodic(3, kAcross), net));
}

class BenchCommand final : public Command {
public:
  Usage usage() override {
    const auto choiceInto = [](std::vector<std::string>& chosen, const std::vector<std::string>& names) {
      return [&chosen, names](const std::string& text) { chosen.push_back(names[parseChoice(text, names)]); };
    };
    return {"bench",
            "Time evaluation, meshing and drawing on this machine",
            withReadOptions(
                {{"FILE", "", "The model to mesh and draw (a built-in one)", storeText(input_)},
                 {"-o,--output", "OUT.svg", "Also chart the speed of evaluation", storeText(chart_)},
                 {"--only", "evaluate|mesh|frame", "Time only this; may be repeated",
                  choiceInto(only_, {"evaluate", "mesh", "frame"}), false, true},
                 {"--backend", "auto|gpu|cpu|reference", "Time only this one; may be repeated (auto: all)",
                  choiceInto(settings_.backends, {"auto", "gpu", "cpu", "reference"}), false, true},
                 {"--device", "N", "A device from 'carreau devices' (the best GPU)",
                  storeInteger(deviceIndex_, 0)},
                 {"--threads", "N", "The most threads to use (0: all)", storeInteger(settings_.threads, 0)},
                 {"--runs", "N", "Timed runs of each case (5)", storeInteger(settings_.runs, 1, 10'000)},
                 jsonOption(json_)},
                reading_),
            {"carreau bench -o speeds.svg", "carreau bench part.step --only mesh --only frame --json"}};
  }

  ExitStatus run() override {
    if (chart_ && (extensionOf(*chart_) != ".svg" || !wants("evaluate")))
      throw UsageError("-o charts evaluation, in a file whose name ends in .svg");
    if (input_ && chart_) refuseToOverwrite(*input_, *chart_);
    reading_.threads = settings_.threads;
    const ReadResult input = input_ ? readInput(*input_, reading_) : ReadResult{builtInModel()};
    openDevice();
    const int cores = static_cast<int>(std::thread::hardware_concurrency());
    BenchReport report{processorName(), settings_.threads > 0 ? std::min(settings_.threads, cores) : cores,
                       settings_.device ? std::optional(settings_.device->info()) : std::nullopt,
                       input_.value_or("a built-in ring")};
    if (!json_) report.printHeading();
    settings_.take = [&](BenchResult result) {
      if (!json_) BenchReport::print(result);
      report.results.push_back(std::move(result));
    };
    if (wants("evaluate")) benchEvaluation(settings_);
    if (wants("mesh")) benchMeshing(input.model, settings_);
    if (wants("frame") && settings_.device) benchFrames(input.model, settings_);
    if (json_) {
      Json result = report.asJson();
      if (input_) result["reader"] = readerName(input.reader);
      printJson(result);
    }
    if (chart_) {
      OutputFile file(*chart_);
      file.write(report.asSvg());
      file.commit();
    }
    return std::ranges::all_of(report.results, &std::string::empty, &BenchResult::fault)
               ? statusOf(input)
               : ExitStatus::Incomplete;
  }

private:
  bool wants(const std::string& work) const { return only_.empty() || std::ranges::count(only_, work) > 0; }

  /// A missing device is an error only if it was asked for.
  void openDevice() {
    std::vector<std::string>& backends = settings_.backends;
    const bool isAsked =
        deviceIndex_ || std::ranges::count(backends, "gpu") + std::ranges::count(only_, "frame") > 0;
    const bool wantsAll = backends.empty() || std::ranges::count(backends, "auto") > 0;
    if (wantsAll) backends = {"reference", "cpu", "gpu"};
    if (!isAsked && !wantsAll) return;
    try {
      settings_.device.emplace(DeviceOptions{.index = deviceIndex_, .cacheFolder = cacheFolder()});
    } catch (const DeviceError& error) {
      if (isAsked) throw;
      printWarning(std::string("the gpu back end and frames are left out: ") + error.what());
      std::erase(backends, "gpu");
    }
  }

  std::optional<std::string> input_;
  std::optional<std::string> chart_;
  std::vector<std::string> only_;
  std::optional<std::size_t> deviceIndex_;
  BenchSettings settings_;
  ReadOptions reading_;
  bool json_ = false;
};

}  // namespace

std::unique_ptr<Command> makeBenchCommand() {
  return std::make_unique<BenchCommand>();
}

}  // namespace carreau::app
