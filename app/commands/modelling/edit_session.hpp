#pragma once

#include "app/support/files.hpp"

#include <variant>

namespace carreau::app {

using Shape = std::variant<Face, Wire>;

/// A model taken apart into its objects, which `carreau edit` changes step by step.
class EditSession {
public:
  struct Object {
    Shape shape;
    std::size_t part = 0;
    bool selected = true;
  };

  /// An empty `selection` means all objects.
  EditSession(const Model& model, std::span<const std::size_t> selection);

  /// Puts what `change` gives for a Face or a Wire in the place of each selected object. Errors get its
  /// number.
  void replaceSelected(const std::function<std::vector<Shape>(const Shape&)>& change);
  /// Moves all instances if everything is selected and some are placed; else the objects within their parts.
  void transform(const Mat4& matrix);
  /// Whether the parts' own coordinates are the world's.
  bool isUnplaced() const;

  Model toModel() const;

  std::vector<Object> objects;
  std::vector<std::string> notes;
  Warnings warnings;

private:
  /// Without their faces and wires.
  std::vector<Part> parts_;
  std::vector<Instance> instances_;
  Unit unit_;
};

}  // namespace carreau::app
