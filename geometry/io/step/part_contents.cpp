#include "geometry/io/step/part_contents.hpp"

#include "geometry/io/step/geometry_reader.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <array>

namespace carreau::step {
namespace {

bool isSolid(const Entity& item) {
  return item.is("MANIFOLD_SOLID_BREP") || item.is("BREP_WITH_VOIDS") || item.is("FACETED_BREP");
}

bool isShellModel(const Entity& item) {
  return item.is("SHELL_BASED_SURFACE_MODEL") || item.is("FACE_BASED_SURFACE_MODEL");
}

bool isShell(const Entity& item) {
  return item.is("CLOSED_SHELL") || item.is("OPEN_SHELL") || item.is("CONNECTED_FACE_SET");
}

bool isFace(const Entity& item) {
  return item.is("ADVANCED_FACE") || item.is("FACE_SURFACE") || item.is("ORIENTED_FACE");
}

bool isSet(const Entity& item) {
  return item.is("GEOMETRIC_SET") || item.is("GEOMETRIC_CURVE_SET");
}

bool isWireframe(const Entity& item) {
  return item.is("EDGE_BASED_WIREFRAME_MODEL");
}

/// Solids that are given by their construction, which no reader here evaluates.
bool isProcedural(const Entity& item) {
  const std::string_view type = item.type();
  return type.ends_with("_SOLID") || type == "SOLID_REPLICA" || type == "BOOLEAN_RESULT" ||
         type == "SHELL_BASED_WIREFRAME_MODEL";
}

class ContentLister {
public:
  ContentLister(const Styles& styles, bool takeHidden, Findings& findings)
      : styles_(styles), takeHidden_(takeHidden), findings_(findings) {}

  PartContents run(std::span<const ShapeItem> items) && {
    for (const ShapeItem& shape : items) {
      const ListedObject inherited{shape.item, shape.units, styles_.surfaceColor(shape.representation)};
      attempt("shape", shape.item, findings_,
              [&] { addTop(inherited, styles_.isHidden(shape.representation)); });
    }
    return std::move(contents_);
  }

private:
  /// `parent`, now for one of its members, whose own colour wins.
  ListedObject memberOf(ListedObject parent, const Entity& entity) const {
    parent.entity = entity;
    parent.inheritedColor = parent.color;
    if (const std::optional<Color> color = styles_.surfaceColor(entity)) parent.color = color;
    return parent;
  }

  /// Calls `add`, and takes back what it has listed if the entity is hidden.
  template <class Add>
  void unlessHidden(const Entity& entity, bool hidden, const Add& add) {
    const std::array sizes{contents_.faces.size(), contents_.triangleSets.size(), contents_.curves.size()};
    const std::size_t hiddenBefore = contents_.hiddenCount;
    add();
    if (takeHidden_ || !(hidden || styles_.isHidden(entity))) return;
    const std::array lists{&contents_.faces, &contents_.triangleSets, &contents_.curves};
    for (std::size_t i = 0; i < lists.size(); ++i) {
      if (lists[i]->size() > sizes[i]) contents_.hiddenCount = hiddenBefore + 1;
      lists[i]->erase(lists[i]->begin() + static_cast<std::ptrdiff_t>(sizes[i]), lists[i]->end());
    }
  }

  ListedObject inNewBody(ListedObject object, std::string name, bool solid) {
    object.body = contents_.bodies.size();
    contents_.bodies.push_back({.name = std::move(name), .solid = solid});
    return object;
  }

  /// Calls `add` for each entity of a list. One that fails costs no other.
  template <class Add>
  void forMembers(std::string_view kind, const Entity& owner, const Value& list, const Add& add) {
    for (const Value& member : list) {
      std::optional<Entity> entity;
      const std::optional<Fault> fault = faultOf(owner, [&] { add(entity.emplace(member.entity())); });
      if (fault)
        findings_.lose(entity ? std::string(kind) : fmt::format("a {} of", kind), entity.value_or(owner),
                       *fault);
    }
  }

  void addTop(const ListedObject& inherited, bool hidden) {
    const Entity& item = inherited.entity;
    const ListedObject object = memberOf(inherited, item);
    unlessHidden(item, hidden, [&] {
      if (isSolid(item))
        addSolid(inNewBody(object, itemName(item), true));
      else if (isShellModel(item))
        addShellModel(object);
      else if (isShell(item))
        addShell(inNewBody(object, itemName(item), false));
      else if (isFace(item))
        addFace(object);
      else if (isTessellation(item))
        addTessellation(object);
      else if (isSet(item))
        forMembers("shape", item, item.attribute("GEOMETRIC_SET", 1, 0),
                   [&](const Entity& member) { addLoose(object, member); });
      else if (isWireframe(item))
        forMembers("curve", item, item[1], [&](const Entity& set) {
          for (const Value& edge : set[1]) addCurve(object, edge.entity());
        });
      else if (isProcedural(item))
        refuseType(item, "a shape");
      else
        addLoose(object, item);
    });
  }

  void addSolid(const ListedObject& solid) {
    const Entity& item = solid.entity;
    addShell(memberOf(solid, item.attribute("MANIFOLD_SOLID_BREP", 1, 0).entity()));
    if (item.is("BREP_WITH_VOIDS"))
      forMembers("void", item, item.attribute("BREP_WITH_VOIDS", 2, 0),
                 [&](const Entity& shell) { addShell(memberOf(solid, shell)); });
  }

  void addShellModel(const ListedObject& model) {
    const std::string name = itemName(model.entity);
    forMembers("shell", model.entity, model.entity[1], [&](const Entity& shell) {
      unlessHidden(shell, false, [&] {
        addShell(inNewBody(memberOf(model, shell), name.empty() ? itemName(shell) : name, false));
      });
    });
  }

  /// Looks through an oriented shell or face. The standard lets neither refer to another of its kind.
  ListedObject unoriented(ListedObject object) const {
    const Entity entity = object.entity;
    if (!entity.type().starts_with("ORIENTED_")) return object;
    object.reversed = object.reversed == entity[3].flag();
    return memberOf(object, entity[2].entity());
  }

  void addShell(const ListedObject& oriented) {
    const ListedObject shell = unoriented(oriented);
    if (!isShell(shell.entity)) refuseType(shell.entity, "a shell");
    forMembers("face", shell.entity, shell.entity[1], [&](const Entity& face) {
      // A solid without one of its faces would be no solid.
      if (contents_.bodies[*shell.body].solid)
        addFace(memberOf(shell, face));
      else
        unlessHidden(face, false, [&] { addFace(memberOf(shell, face)); });
    });
  }

  void addFace(const ListedObject& face) {
    contents_.faces.push_back(unoriented(face));
    contents_.facesMet.push_back(contents_.faces.back().entity.index());
  }

  void addCurve(const ListedObject& parent, const Entity& curve) {
    const std::optional<Color> own = styles_.curveColor(curve);
    contents_.curves.push_back({curve, parent.units, own ? own : styles_.curveColor(parent.entity)});
  }

  /// A surface or a curve that stands alone. Points, placements and datums are passed over.
  void addLoose(const ListedObject& parent, const Entity& entity) {
    if (!isGeometry(entity)) return;
    unlessHidden(entity, false, [&] {
      if (isCurve(entity))
        addCurve(parent, entity);
      else if (isSurface(entity))
        contents_.faces.push_back(memberOf(parent, entity));
    });
  }

  void addTessellation(const ListedObject& object) {
    const Entity& item = object.entity;
    const ListedObject body = inNewBody(object, itemName(item), item.is("TESSELLATED_SOLID"));
    if (!item.is("TESSELLATED_SOLID") && !item.is("TESSELLATED_SHELL"))
      return contents_.triangleSets.push_back(body);
    forMembers("face", item, item[1], [&](const Entity& member) {
      if (!member.is("TESSELLATED_EDGE") && !member.is("TESSELLATED_CONNECTING_EDGE") &&
          !member.is("TESSELLATED_VERTEX"))
        contents_.triangleSets.push_back(memberOf(body, member));
    });
  }

  const Styles& styles_;
  bool takeHidden_;
  Findings& findings_;
  PartContents contents_;
};

}  // namespace

bool isTessellation(const Entity& item) {
  return item.is("TESSELLATED_SOLID") || item.is("TESSELLATED_SHELL") ||
         item.type().find("TRIANGULATED_") != std::string_view::npos;
}

bool isGeometry(const Entity& item) {
  const std::string_view type = item.type();
  if (type == "AXIS2_PLACEMENT_3D" || type == "MAPPED_ITEM") return false;
  // A line or a plane without ends is a datum.
  const bool isEndless =
      type == "LINE" || type == "PLANE" || type == "CYLINDRICAL_SURFACE" || type == "CONICAL_SURFACE";
  return isSolid(item) || isShellModel(item) || isShell(item) || isFace(item) || isSet(item) ||
         isWireframe(item) || isTessellation(item) || isProcedural(item) ||
         (!isEndless && (isCurve(item) || isSurface(item)));
}

PartContents listContents(std::span<const ShapeItem> items, const Styles& styles, bool takeHidden,
                          Findings& findings) {
  return ContentLister(styles, takeHidden, findings).run(items);
}

}  // namespace carreau::step
