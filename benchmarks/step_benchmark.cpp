// Times the STEP reader in bytes a second: parsing alone, and the whole way from a file to a model.
#include "benchmarks/inputs.hpp"
#include "geometry/io/step/exchange_file.hpp"
#include "geometry/support/file_content.hpp"
#include "geometry/support/model_format.hpp"
#include "geometry/support/unpack.hpp"
#include "tests/geometry/io/cad/solids.hpp"
#include "tests/support/scratch_folder.hpp"

#include <carreau/io.hpp>

#include <cstdlib>

namespace carreau::test {
namespace {

template <class Visit>
void forEachLeaf(const step::Value& value, const Visit& visit) {
  if (value.isList())
    for (const step::Value& item : value) forEachLeaf(item, visit);
  else if (!value.isOmitted())
    visit(value);
}

/// Indexes the text, and visits every value of every record.
template <class Visit>
void forEachValue(const std::string& text, const Visit& visit) {
  const step::ExchangeFile file(text);
  for (std::uint32_t index = 0; index < file.recordCount(); ++index)
    if (const std::optional<step::Entity> entity = file.record(index))
      for (const step::Value& list : entity->parameterLists()) forEachLeaf(list, visit);
}

enum class ValueKind : std::uint8_t { Reference, Number, Text, Enumeration, Other };

void convert(const step::Value& value, ValueKind kind) {
  if (kind == ValueKind::Reference) benchmark::DoNotOptimize(value.entity());
  if (kind == ValueKind::Number) benchmark::DoNotOptimize(value.real());
  if (kind == ValueKind::Text) benchmark::DoNotOptimize(value.text());
  if (kind == ValueKind::Enumeration) benchmark::DoNotOptimize(value.enumeration());
}

ValueKind kindByTrial(const step::Value& value) {
  for (const ValueKind kind : {value.isReference() ? ValueKind::Reference : ValueKind::Number,
                               ValueKind::Text, ValueKind::Enumeration})
    try {
      convert(value, kind);
      return kind;
    } catch (const InvalidArgument&) {
      continue;
    }
  return ValueKind::Other;
}

void parseStep(benchmark::State& state, const std::filesystem::path& path) {
  const std::string text = unpackIfCompressed(readFileBytes(path));
  // The translator knows from the schema what kind each value is. Here an untimed pass finds out.
  std::vector<ValueKind> kinds;
  forEachValue(text, [&](const step::Value& value) { kinds.push_back(kindByTrial(value)); });
  for ([[maybe_unused]] auto iteration : state) {
    auto kind = kinds.begin();
    forEachValue(text, [&](const step::Value& value) { convert(value, *kind++); });
  }
  state.SetBytesProcessed(state.iterations() * std::ssize(text));
}

void readStepFile(benchmark::State& state, const std::filesystem::path& path) {
  const auto size = std::ssize(unpackIfCompressed(readFileBytes(path)));
  for ([[maybe_unused]] auto iteration : state)
    benchmark::DoNotOptimize(readModel(path, {.reader = Reader::Carreau}));
  state.SetBytesProcessed(state.iterations() * size);
}

using StepWork = void (*)(benchmark::State&, const std::filesystem::path&);

/// The argument is the number of parts. Each is a plate of 26 faces, in about 50 kB.
void stepPlates(benchmark::State& state, StepWork work) {
  StepText step;
  for (int part = 0; part < state.range(); ++part) {
    std::vector<RoundHole> holes(20);
    for (std::size_t i = 0; i < holes.size(); ++i) holes[i] = {{1.0 + static_cast<double>(i), 1}, 1.0 / 3};
    step.product("plate",
                 {step.body(plateFaces(step, {{0, 0}, {21, 0}, {21, 2}, {0, 2}}, 1 + part / 7.0, holes))});
  }
  const ScratchFolder folder;
  work(state, folder.write("plates.step", step.text()));
}

BENCHMARK_CAPTURE(stepPlates, parse, parseStep)
    ->Arg(100)
    ->Arg(1000)
    ->Iterations(5)
    ->UseRealTime()
    ->Unit(benchmark::kMillisecond);
BENCHMARK_CAPTURE(stepPlates, read, readStepFile)
    ->Arg(100)
    ->Arg(1000)
    ->Iterations(5)
    ->UseRealTime()
    ->Unit(benchmark::kMillisecond);

template <StepWork Work>
void ifStep(benchmark::State& state, const std::filesystem::path& path) {
  if (formatOfFile(path) == ModelFormat::Step)
    Work(state, path);
  else
    state.SkipWithError("not a STEP file");
}

// None of the bundled models is STEP.
const bool stepFilesRegistered = std::getenv("CARREAU_BENCHMARK_FILES") != nullptr &&
                                 registerForInputs("stepFile/parse", ifStep<parseStep>, 5) &&
                                 registerForInputs("stepFile/read", ifStep<readStepFile>, 5);

}  // namespace
}  // namespace carreau::test
