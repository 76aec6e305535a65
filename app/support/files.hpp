// Reading inputs and writing models, with the messages and statuses that all subcommands give.
#pragma once

#include "app/support/console.hpp"
#include "app/support/destination.hpp"

#include <carreau/io.hpp>

namespace carreau::app {

/// Reads a model, and prints its warnings, among them the faces that could not be read.
ReadResult readInput(const std::filesystem::path& path, ReadOptions options);

/// `options`, followed by --reader, --hidden, --unit and --quiet.
std::vector<Option> withReadOptions(std::vector<Option> options, ReadOptions& target);

Option unitOption(std::optional<LengthUnit>& target);
Option quietOption();
Option selectOption(std::vector<std::string>& patterns);

/// readInput, and then only what --select names, if it was given.
ReadResult readSelection(const std::filesystem::path& path, const ReadOptions& options,
                         std::span<const std::string> patterns);

/// As --reader and the JSON spell it.
std::string readerName(Reader reader);

/// Incomplete if a face could not be read, and otherwise Done.
ExitStatus statusOf(const ReadResult& input);

/// Whether the input is a model rather than a table of points. Standard input can be read again afterwards.
bool holdsModel(const std::string& path);

/// Reads a point file, in `unit` if it names none. Throws FileError, with advice, for a model.
PointFile readPointInput(const std::string& path, std::optional<LengthUnit> unit,
                         PointExtras extras = PointExtras::None);

/// What to say if a length has a unit and what it applies to has none.
std::string unitlessWarning(const std::string& file);

/// Throws InvalidArgument if there is no such object.
ObjectRef objectAt(const Model& model, std::size_t index);

/// The file's curves, where its instances put them. Throws if it has none.
std::vector<Wire> placedWires(const Model& model, const std::string& file);

/// A model that a command made, and what the command has to say about it.
struct Product {
  /// Takes its warnings and its unit.
  void notePoints(PointFile& data);
  Model model;
  std::vector<std::string> notes;
  Warnings warnings;
  /// Warnings that readInput has printed already. They are kept for the JSON.
  Warnings inputWarnings;
  /// Of the inputs.
  Unit unit = Unit::Unspecified;
  /// Open CASCADE if it read any input; none if no model was read.
  std::optional<Reader> reader;

  /// Incomplete if something of an input could not be read.
  ExitStatus status = ExitStatus::Done;

  /// Keeps what the JSON says about an input.
  void noteInput(const ReadResult& input);
};

/// Writes the model, prints the warnings, and then a summary: as lines, or as JSON that starts with `json`.
void deliver(const Product& product, const Destination& output, const Json* json);

}  // namespace carreau::app
