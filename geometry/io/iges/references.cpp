#include "geometry/io/iges/references.hpp"

#include <algorithm>

namespace carreau::iges {
namespace {

/// Calls `use` with each pointer to a curve, a surface or a body.
template <class Visit>
void forEachReference(const Entity& entity, const Visit& use) {
  const auto useRuns = [&](const auto& listRuns) {
    const Parameters p = entity.parameters();
    listRuns(p, [&](std::size_t first, std::size_t count = 1, std::size_t step = 1) {
      for (std::size_t i = 0; i < count; ++i) use(p.integer(first + i * step));
    });
  };
  switch (entity.type()) {
    case Type::Associativity:
      if (isPerforatedPlane(entity))
        return useRuns([](const Parameters& p, const auto& run) { run(3, 1 + p.count(2)); });
      if (!isGroup(entity)) return;
      [[fallthrough]];
    case Type::CompositeCurve:
    case Type::SolidAssembly:
      return useRuns([](const Parameters& p, const auto& run) { run(2, p.count(1)); });
    case Type::Plane:
      return useRuns([](const Parameters&, const auto& run) { run(5); });
    case Type::RuledSurface:
    case Type::SurfaceOfRevolution:
      return useRuns([](const Parameters&, const auto& run) { run(1, 2); });
    case Type::TabulatedCylinder:
    case Type::OffsetCurve:
    case Type::PlaneSurface:
    case Type::CylindricalSurface:
    case Type::ConicalSurface:
    case Type::SphericalSurface:
    case Type::ToroidalSurface:
    case Type::SolidInstance:
      return useRuns([](const Parameters&, const auto& run) { run(1); });
    case Type::OffsetSurface:
      return useRuns([](const Parameters&, const auto& run) { run(5); });
    case Type::CurveOnSurface:
      return useRuns([](const Parameters&, const auto& run) { run(2, 3); });
    case Type::BoundedSurface:
      return useRuns([](const Parameters& p, const auto& run) {
        run(2);
        run(4, p.count(3));
      });
    case Type::TrimmedSurface:
      return useRuns([](const Parameters& p, const auto& run) {
        run(1);
        run(4, 1 + p.count(3));
      });
    case Type::Solid:
      return useRuns([](const Parameters& p, const auto& run) {
        run(1);
        run(4, p.count(3), 2);
      });
    case Type::SubfigureDefinition:
      return useRuns([](const Parameters& p, const auto& run) { run(4, p.count(3)); });
    case Type::EdgeList:
      return useRuns([](const Parameters& p, const auto& run) { run(2, p.count(1), 5); });
    case Type::Face:
      return useRuns([](const Parameters&, const auto& run) { run(1); });
    case Type::Shell:
      return useRuns([](const Parameters& p, const auto& run) { run(2, p.count(1), 2); });
    case Type::Boundary:
      return useRuns([](const Parameters& p, const auto& run) {
        run(3);
        for (std::size_t i = 0, at = 5; i < p.count(4); ++i, at += 3 + p.count(at + 2)) {
          run(at);
          run(at + 3, p.count(at + 2));
        }
      });
    case Type::Loop:
      return useRuns([](const Parameters& p, const auto& run) {
        for (std::size_t i = 0, at = 2; i < p.count(1); ++i, at += 5 + 2 * p.count(at + 4))
          run(at + 6, p.count(at + 4), 2);
      });
    case Type::Drawing:
      return useRuns([&](const Parameters& p, const auto& run) {
        const std::size_t annotations = 2 + p.count(1) * (entity.form() == 0 ? 3 : 4);
        run(annotations + 1, p.count(annotations));
      });
    default:
      return;
  }
}

}  // namespace

std::optional<std::size_t> ownParameterCount(const Entity& entity, const Parameters& parameters) {
  const Parameters& p = parameters;
  switch (entity.type()) {
    case Type::SolidInstance:
      return 2;
    case Type::RuledSurface:
    case Type::SurfaceOfRevolution:
    case Type::TabulatedCylinder:
      return 5;
    case Type::OffsetSurface:
    case Type::CurveOnSurface:
    case Type::SubfigureInstance:
      return 6;
    case Type::Line:
      return 7;
    case Type::CircularArc:
      return 8;
    case Type::Plane:
      return 10;
    case Type::ConicArc:
      return 12;
    case Type::CompositeCurve:
    case Type::Associativity:
      return isPerforatedPlane(entity) ? 4 + p.count(2) : 2 + p.count(1);
    case Type::SolidAssembly:
    case Type::Shell:
      return 2 + 2 * p.count(1);
    case Type::BoundedSurface:
    case Type::SubfigureDefinition:
      return 4 + p.count(3);
    case Type::TrimmedSurface:
      return 5 + p.count(3);
    case Type::Solid:
      return 4 + 2 * p.count(3);
    case Type::Face:
      return 4 + p.count(2);
    case Type::CopiousData:
      return p.integer(1) == 1 ? 4 + 2 * p.count(2) : 3 + (p.integer(1) == 2 ? 3 : 6) * p.count(2);
    case Type::ParametricSplineCurve:
      return 18 + 13 * p.count(4);
    case Type::BSplineCurve:
      return 18 + 5 * p.count(1) + p.count(2);
    case Type::BSplineSurface:
      return 18 + p.count(1) + p.count(2) + p.count(3) + p.count(4) + 4 * (p.count(1) + 1) * (p.count(2) + 1);
    default:
      return std::nullopt;
  }
}

bool isGroup(const Entity& entity) {
  // With or without an order, and with or without pointers that lead back.
  constexpr std::array kForms{1, 7, 14, 15};
  return entity.type() == Type::Associativity && std::ranges::count(kForms, entity.form()) > 0;
}

bool isPerforatedPlane(const Entity& entity) try {
  constexpr int kSingleParent = 9;
  return entity.type() == Type::Associativity && entity.form() == kSingleParent &&
         entity.follow(entity.parameters().integer(3)).type() == Type::Plane;
} catch (const InvalidArgument&) {
  return false;
}

std::vector<Use> findUses(const IgesFile& file) {
  std::vector<Use> used(file.size());
  for (std::size_t i = 0; i < file.size(); ++i) try {
      const Type type = file[i].type();
      const bool defines =
          type == Type::SubfigureDefinition || type == Type::SolidAssembly || type == Type::SolidInstance;
      const Use use = defines ? Use::InDefinition : isGroup(file[i]) ? Use::InGroup : Use::AsGeometry;
      forEachReference(file[i], [&](std::int64_t pointer) {
        if (const auto index = static_cast<std::size_t>(pointer / 2);
            pointer % 2 == 1 && index < used.size() && index != i)
          used[index] = std::max(used[index], use);
      });
    } catch (const InvalidArgument&) {
      // The damage is reported when the entity is read.
      continue;
    }
  return used;
}

}  // namespace carreau::iges
