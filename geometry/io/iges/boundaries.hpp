// The loops of a trimmed or bounded surface. A file gives each in space, in the surface's parameters, or in
// both.
#pragma once

#include "geometry/io/iges/curves.hpp"

namespace carreau::iges {

struct FileLoop {
  struct Use {
    Entity curve;
    bool reversed = false;
  };

  /// Either may be empty.
  std::vector<Use> inSpace;
  std::vector<Use> inParameters;
  /// Of the curves in space, and applied after their own.
  Mat4 matrix{1};
  bool prefersParameters = false;
};

struct FileFace {
  Entity surface;
  /// Applied after the surface's own.
  Mat4 matrix{1};
  /// The surface's own border is the outer loop, and all `loops` are holes.
  bool keepsBorder = false;
  std::vector<FileLoop> loops;
};

/// Whether it is a trimmed or bounded surface, or one that has borders of its own.
bool isLooseFace(const Entity& entity);

FileFace fileFaceOf(const Entity& entity, const Mat4& matrix);

/// Appends the curves' segments to `edges`, and gives the loop through them in which they meet.
brep::EdgeLoop addLoop(std::span<const FileLoop::Use> uses, const Mat4& matrix, std::vector<Edge>& edges);

/// The widest gap between an edge's end and the next one's start.
double widestGapIn(const brep::EdgeLoop& loop, std::span<const Edge> edges);

Vec3 startOf(brep::DirectedEdge use, std::span<const Edge> edges);
Vec3 endOf(brep::DirectedEdge use, std::span<const Edge> edges);

}  // namespace carreau::iges
