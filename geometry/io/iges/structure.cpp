#include "geometry/io/iges/structure.hpp"

#include "geometry/io/cad/part_finishing.hpp"
#include "geometry/io/iges/boundaries.hpp"
#include "geometry/io/iges/references.hpp"
#include "geometry/io/iges/surfaces.hpp"
#include "geometry/support/text.hpp"

#include <fmt/core.h>
#include <glm/ext/matrix_transform.hpp>

#include <algorithm>
#include <bit>

namespace carreau::iges {
namespace {

bool isJoined(const Entity& entity) {
  return entity.type() == Type::Solid || entity.type() == Type::Shell || entity.type() == Type::Face;
}

bool isInstance(const Entity& entity) {
  return entity.type() == Type::SubfigureInstance || entity.type() == Type::SolidInstance ||
         entity.type() == Type::SolidAssembly;
}

/// What is lost with a shape of a kind that is not read. Empty for any other entity.
std::string_view unreadKind(Type type) {
  if (Type::Block <= type && type <= Type::BooleanTree) return "a solid that is given by its construction";
  if (type == Type::RectangularArray || type == Type::CircularArray) return "an array of subfigures";
  if (type == Type::ExternalReference) return "a shape in another file";
  return type == Type::NetworkInstance ? "a network subfigure" : "";
}

/// Points, planes without end, dimensions and notes.
bool isMarkup(const Entity& entity) {
  constexpr Type kLastAnnotation{230};
  const Type type = entity.type();
  return type == Type::Point || type == Type::CopiousData || isCurve(entity) || isAnalytic(entity) ||
         (Type::AngularDimension <= type && type <= kLastAnnotation);
}

class StructureReader {
public:
  StructureReader(const IgesFile& file, bool takeHidden, cad::Findings& findings)
      : file_(file),
        takeHidden_(takeHidden),
        findings_(findings),
        uses_(findUses(file)),
        met_(file.size()),
        fromFile_(glm::scale(Mat4(1), Vec3(file.millimetres()))),
        visitsLeft_(kVisitsPerEntity * (file.size() + 100)) {}

  Structure run() && {
    Scope top{.isTop = true};
    for (std::size_t i = 0; i < file_.size(); ++i)
      if (uses_[i] == Use::None) add({file_[i], fromFile_}, top, file_[i].entry().blanked);
    gatherSingleFaces(top);
    result_.roots = std::move(top.links);
    result_.roots.push_back({addNode("", std::move(top.contents))});
    reportLeftOut();
    return std::move(result_);
  }

private:
  /// Groups that hold each other under matrices could double the work at each level.
  static constexpr std::size_t kVisitsPerEntity = 100;

  /// The top of the file, or a definition.
  struct Scope {
    bool isTop = false;
    PartContents contents;
    std::vector<cad::AssemblyLink> links;
    /// Each entity, its matrix, and whether it is hidden there. One that is in several groups counts once.
    std::set<std::tuple<std::size_t, std::array<double, 16>, bool>> listed;
  };

  /// Thrown past the handlers for single entities, since no part of such a file can be trusted.
  [[noreturn]] static void refuse(const Entity& entity, std::string_view cause) {
    throw FileError(fmt::format("{}: {}", entity.place(), cause));
  }

  void add(const ListedShape& shape, Scope& scope, bool hidden) {
    const Entity& entity = shape.entity;
    const auto place = std::bit_cast<std::array<double, 16>>(shape.matrix);
    hidden = hidden && !takeHidden_;
    if (scope.listed.contains({entity.index(), place, false}) ||
        !scope.listed.emplace(entity.index(), place, hidden).second)
      return;
    if (visitsLeft_-- == 0) refuse(entity, "its groups hold each other without end");
    if (++depth_ > cad::kDeepestAssembly)
      refuse(entity,
             fmt::format("groups and subfigures may be nested at most {} deep", cad::kDeepestAssembly));
    met_[entity.index()] = true;
    cad::attempt("shape", entity, findings_, [&] {
      if (isGroup(entity))
        addGroup(shape, scope, hidden);
      else if (isInstance(entity))
        addInstance(shape, scope, hidden);
      else
        addShape(shape, scope, hidden);
    });
    --depth_;
  }

  void addShape(const ListedShape& shape, Scope& scope, bool hidden) {
    const Entity& entity = shape.entity;
    const DirectoryEntry& entry = entity.entry();
    // A line of the other forms has no end.
    const bool isWire = isCurve(entity) && !entry.auxiliary &&
                        !(entry.dependent && uses_[entity.index()] == Use::None) &&
                        !(entity.type() == Type::Line && entity.form() != 0);
    const std::string_view unread = unreadKind(entity.type());
    if (entry.damaged) entity.parameters();
    if (!isWire && !isJoined(entity) && !isLooseFace(entity) && unread.empty())
      markupCount_ += isMarkup(entity) && !hidden ? 1 : 0;
    else if (hidden)
      ++result_.hiddenCount;
    else if (!unread.empty())
      entity.fail(fmt::format("{} is not read", unread));
    else if (scope.isTop && entity.type() == Type::Solid)
      scope.links.push_back(
          {addNode(entity.name().empty() ? shape.groupName : entity.name(), {.joined = {shape}})});
    else
      (isWire             ? scope.contents.curves
       : isJoined(entity) ? scope.contents.joined
                          : scope.contents.loose)
          .push_back(shape);
  }

  /// `owner` gives its members the matrix, the colour and the name.
  void addMembers(const ListedShape& owner, const Parameters& p, std::size_t countAt, Scope& scope,
                  bool hidden) {
    std::vector<Entity> members;
    for (std::size_t i = 1; i <= p.count(countAt); ++i)
      cad::attempt("a member of", owner.entity, findings_, [&] {
        if (p.integer(countAt + i) != 0) members.push_back(owner.entity.follow(p.integer(countAt + i)));
      });
    // Some exporters blank all that belongs to another entity, which then decides.
    const bool ownerDecides =
        !owner.entity.entry().defers && std::ranges::all_of(members, [](const Entity& member) {
          return member.entry().blanked && member.entry().dependent;
        });
    ListedShape shape = owner;
    for (const Entity& member : members) {
      const Use use = uses_[member.index()];
      const bool isElsewhere = isGroup(owner.entity) && scope.isTop && use == Use::InDefinition;
      if (isElsewhere || (use == Use::AsGeometry && (member.entry().dependent || isGroup(owner.entity))))
        continue;
      shape.entity = member;
      add(shape, scope, hidden || (member.entry().blanked && !ownerDecides));
    }
  }

  void addGroup(const ListedShape& group, Scope& scope, bool hidden) {
    const std::string name = group.entity.name();
    addMembers({group.entity, group.matrix * group.entity.matrix(), group.color(),
                name.empty() ? group.groupName : name},
               group.entity.parameters(), 1, scope, hidden);
  }

  /// `matrix` takes the file's unit to the parent's millimetres, and a part is in millimetres already.
  Mat4 placing(const Mat4& matrix) const {
    Mat4 result(glm::dmat3(matrix) / file_.millimetres());
    result[3] = matrix[3];
    cad::checkLimits(std::array{Vec3(result[0]), Vec3(result[1]), Vec3(result[2]), Vec3(result[3])});
    if (!std::isnormal(glm::determinant(result)))
      throw InvalidArgument("its matrix or its scale flattens it");
    return result;
  }

  void addInstance(const ListedShape& instance, Scope& scope, bool hidden) {
    const Entity& entity = instance.entity;
    const Parameters p = entity.parameters();
    Mat4 matrix = instance.matrix * entity.matrix();
    Entity definition = entity;
    if (entity.type() == Type::SubfigureInstance) {
      definition = entity.follow(p.integer(1), Type::SubfigureDefinition, "a subfigure");
      // Exporters write 0 for no scale, and 1 with the noise of their own matrices.
      constexpr double kNoise = 1e-12;
      const double given = p.realOr(5, 1);
      const double scale = given == 0 || std::abs(given - 1) < kNoise ? 1 : given;
      matrix =
          glm::scale(glm::translate(matrix, {p.realOr(2, 0), p.realOr(3, 0), p.realOr(4, 0)}), Vec3(scale)) *
          definition.matrix();
    } else if (entity.type() == Type::SolidInstance) {
      definition = entity.follow(p.integer(1));
    }
    const Mat4 parentFromChild = placing(matrix);
    const std::size_t node = nodeFor(definition);
    if (hidden)
      ++result_.hiddenCount;
    else
      scope.links.push_back({node, entity.name(), parentFromChild, instance.color()});
  }

  /// For a subfigure, an assembly of solids, or a solid that those place.
  std::size_t nodeFor(const Entity& entity) {
    if (const auto known = nodeByEntity_.find(entity.index()); known != nodeByEntity_.end()) {
      if (!known->second) refuse(entity, "the subfigure contains itself");
      return *known->second;
    }
    const Parameters p = entity.parameters();
    std::string name = entity.type() == Type::SubfigureDefinition ? decodedName(p.text(2)) : "";
    if (name.empty()) name = entity.name();
    nodeByEntity_[entity.index()] = std::nullopt;
    Scope scope;
    cad::attempt("shape", entity, findings_, [&] {
      if (entity.type() == Type::SubfigureDefinition)
        return addMembers({entity, fromFile_, entity.color()}, p, 3, scope, false);
      if (entity.type() != Type::SolidAssembly) return add({entity, fromFile_}, scope, false);
      for (std::size_t i = 0, count = p.count(1, 2); i < count; ++i) {
        const std::int64_t matrix = p.integer(2 + count + i);
        scope.listed.clear();
        add({entity.follow(p.integer(2 + i)),
             matrix == 0 ? fromFile_
                         : fromFile_ * entity.follow(matrix, Type::Matrix, "a matrix").asMatrix()},
            scope, false);
      }
    });
    gatherSingleFaces(scope);
    const std::size_t node = addNode(std::move(name), std::move(scope.contents), std::move(scope.links));
    if (heights_[node] > cad::kDeepestAssembly)
      refuse(entity, fmt::format("subfigures may be nested at most {} deep", cad::kDeepestAssembly));
    return *(nodeByEntity_[entity.index()] = node);
  }

  std::size_t addNode(std::string name, PartContents contents, std::vector<cad::AssemblyLink> children = {}) {
    std::size_t height = 1;
    for (const cad::AssemblyLink& child : children) height = std::max(height, heights_[child.node] + 1);
    heights_.push_back(height);
    result_.nodes.push_back({std::move(name), {}, std::move(children)});
    result_.contents.push_back(std::move(contents));
    return result_.nodes.size() - 1;
  }

  /// Some exporters make each face a subfigure. Those that stand where they are defined can only be sewn as
  /// one part.
  void gatherSingleFaces(Scope& scope) {
    const auto isSingleFace = [&](const cad::AssemblyLink& link) {
      const PartContents& contents = result_.contents[link.node];
      return contents.loose.size() == 1 && contents.joined.empty() && contents.curves.empty() &&
             result_.nodes[link.node].children.empty() && link.parentFromChild == Mat4(1) && !link.color;
    };
    if (std::ranges::count_if(scope.links, isSingleFace) < 2) return;
    for (const cad::AssemblyLink& link : scope.links)
      if (isSingleFace(link))
        scope.contents.loose.emplace_back(result_.contents[link.node].loose[0]).groupName =
            result_.nodes[link.node].name;
    std::erase_if(scope.links, isSingleFace);
  }

  void reportLeftOut() {
    std::size_t unplaced = 0;
    for (std::size_t i = 0; i < file_.size(); ++i)
      if (!met_[i] && uses_[i] != Use::AsGeometry &&
          (isJoined(file_[i]) || isLooseFace(file_[i]) || isCurve(file_[i])))
        ++unplaced;
    if (unplaced > 0)
      findings_.warnings.push_back(fmt::format("{} left out, since nothing places their subfigure or group",
                                               counted(unplaced, "shape")));
    if (markupCount_ > 0)
      findings_.warnings.push_back(
          fmt::format("{} left out: points, construction geometry, dimensions and notes are not read",
                      counted(markupCount_, "item")));
  }

  const IgesFile& file_;
  bool takeHidden_;
  cad::Findings& findings_;
  std::vector<Use> uses_;
  std::vector<bool> met_;
  Mat4 fromFile_;
  std::size_t visitsLeft_;
  std::size_t depth_ = 0;
  std::size_t markupCount_ = 0;
  Structure result_;
  /// None while the node is being read.
  std::map<std::size_t, std::optional<std::size_t>> nodeByEntity_;
  /// For each node, the most levels from it down.
  std::vector<std::size_t> heights_;
};

}  // namespace

Structure readStructure(const IgesFile& file, bool takeHidden, cad::Findings& findings) try {
  return StructureReader(file, takeHidden, findings).run();
} catch (const FileError& refusal) {
  throw InvalidArgument(refusal.what());
}

}  // namespace carreau::iges
