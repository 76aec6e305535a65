// The bytes of a pickled model or mesh, in version 1: each struct's fields in the order below, little-endian
// and with no padding. A list or a text starts with its length in 64 bits, and an optional value with a byte.
#include "python/bindings/casters.hpp"

#include <algorithm>
#include <cstring>

namespace carreau::python {
namespace {

static_assert(std::endian::native == std::endian::little && sizeof(std::size_t) == 8);

template <class Type, class Wanted>
concept Is = std::same_as<std::remove_const_t<Type>, Wanted>;

auto fieldsOf(Is<CurveShape> auto& x) {
  return std::tie(x.kind, x.origin, x.axis, x.radius);
}
auto fieldsOf(Is<SurfaceShape> auto& x) {
  return std::tie(x.kind, x.origin, x.axis, x.radius, x.minorRadius, x.halfAngle);
}
auto fieldsOf(Is<Edge> auto& x) {
  return std::tie(x.curve, x.shape);
}
auto fieldsOf(Is<Trim> auto& x) {
  return std::tie(x.path, x.edge, x.reversed, x.projected);
}
auto fieldsOf(Is<Face> auto& x) {
  return std::tie(x.surface, x.loops, x.reversed, x.name, x.color, x.approximationError, x.shape);
}
auto fieldsOf(Is<Wire> auto& x) {
  return std::tie(x.curve, x.name, x.color, x.shape);
}
auto fieldsOf(Is<Body> auto& x) {
  return std::tie(x.name, x.faces, x.solid);
}
auto fieldsOf(Is<Part> auto& x) {
  return std::tie(x.name, x.faces, x.wires, x.edges, x.color, x.order, x.bodies);
}
auto fieldsOf(Is<Instance> auto& x) {
  return std::tie(x.name, x.part, x.parent, x.parentFromLocal, x.color);
}
auto fieldsOf(Is<PartMesh> auto& x) {
  return std::tie(x.positions, x.triangles, x.normals, x.triangleNormals, x.faceStarts, x.polylines,
                  x.bodies);
}
auto fieldsOf(Is<Mesh> auto& x) {
  return std::tie(x.parts, x.tolerance, x.errorBound, x.edgeGap, x.openEdges, x.turnedFaces, x.crossings);
}

/// Any bytes are a value of it.
template <class Type>
concept Plain = std::is_trivially_copyable_v<Type> && !std::is_enum_v<Type> && !std::same_as<Type, bool> &&
                !requires(Type x) { fieldsOf(x); } && !requires(Type x) { x.has_value(); } &&
                !requires(Type x) { x.subspan(0); };

class Packer {
public:
  template <class Type>
  void put(const Type& value) {
    if constexpr (Plain<Type>) {
      bytes.append(reinterpret_cast<const char*>(&value), sizeof value);
    } else if constexpr (std::is_enum_v<Type> || std::same_as<Type, bool>) {
      put(static_cast<std::uint8_t>(value));
    } else if constexpr (requires { fieldsOf(value); }) {
      std::apply([&](const auto&... fields) { (put(fields), ...); }, fieldsOf(value));
    } else if constexpr (requires { value.has_value(); }) {
      put(value.has_value());
      if (value) put(*value);
    } else {
      put(value.size());
      if constexpr (Plain<typename Type::value_type>)
        bytes.append(reinterpret_cast<const char*>(value.data()), std::span(value).size_bytes());
      else
        for (const auto& each : value) put(each);
    }
  }
  void put(const KnotVector& knots) { putAll(knots.degree(), knots.knots(), knots.domain()); }
  void put(const Curve& curve) { putAll(curve.knots(), curve.points(), curve.weights()); }
  void put(const Surface& surface) { putAll(surface.u(), surface.v(), surface.points(), surface.weights()); }
  void put(const Model& model) { putAll(model.parts(), model.instances(), model.unit()); }

  std::string bytes;

private:
  void putAll(const auto&... values) { (put(values), ...); }
};

void requireSound(bool holds) {
  if (!holds) throw InvalidArgument("this pickle is damaged");
}

template <class Type>
constexpr int kValuesOf = std::same_as<Type, SurfaceKind> ? 6
                          : std::same_as<Type, CurveKind> ? 3
                                                          : 2;

/// Braces are evaluated from left to right, which reads the fields in order.
class Unpacker {
public:
  explicit Unpacker(std::string_view bytes) : rest_(bytes) {}

  template <class Type>
  Type whole() {
    Type value = get<Type>();
    requireSound(rest_.empty());
    return value;
  }

private:
  template <class Type>
  Type get() {
    if constexpr (Plain<Type>) {
      Type value;
      copyInto(&value, sizeof value);
      return value;
    } else if constexpr (std::is_enum_v<Type> || std::same_as<Type, bool>) {
      const auto value = get<std::uint8_t>();
      requireSound(value < kValuesOf<Type>);
      return static_cast<Type>(value);
    } else if constexpr (std::same_as<Type, KnotVector>) {
      const KnotVector knots{get<int>(), get<std::vector<double>>()};
      return knots.restricted(get<Interval>());
    } else if constexpr (std::same_as<Type, Curve>) {
      return {get<KnotVector>(), get<std::vector<Vec3>>(), get<std::vector<double>>()};
    } else if constexpr (std::same_as<Type, Surface>) {
      return {get<KnotVector>(), get<KnotVector>(), get<std::vector<Vec3>>(), get<std::vector<double>>()};
    } else if constexpr (std::same_as<Type, Model>) {
      return Model{get<std::vector<Part>>(), get<std::vector<Instance>>(), get<Unit>()};
    } else if constexpr (std::same_as<Type, Mesh>) {
      Mesh mesh;
      std::apply([&](auto&... fields) { ((fields = get<std::remove_cvref_t<decltype(fields)>>()), ...); },
                 fieldsOf(mesh));
      return mesh;
    } else if constexpr (requires(Type x) { fieldsOf(x); }) {
      return aggregate<Type>(std::type_identity<decltype(fieldsOf(std::declval<Type&>()))>());
    } else if constexpr (requires(Type x) { x.has_value(); }) {
      return get<bool>() ? Type(get<typename Type::value_type>()) : std::nullopt;
    } else {
      return list<Type>();
    }
  }

  template <class Type, class... Fields>
  Type aggregate(std::type_identity<std::tuple<Fields&...>> /*fields*/) {
    return Type{get<Fields>()...};
  }

  template <class List>
  List list() {
    using Item = typename List::value_type;
    const auto count = get<std::size_t>();
    requireSound(count <= rest_.size() / (Plain<Item> ? sizeof(Item) : 1));
    List items;
    if constexpr (Plain<Item>) {
      items.resize(count);
      copyInto(items.data(), count * sizeof(Item));
    } else {
      while (items.size() < count) items.push_back(get<Item>());
    }
    return items;
  }

  void copyInto(void* target, std::size_t size) {
    requireSound(size <= rest_.size());
    if (size > 0) std::memcpy(target, rest_.data(), size);
    rest_.remove_prefix(size);
  }

  std::string_view rest_;
};

/// Unlike a Model, a Mesh does not check itself.
void checkIndices(const PartMesh& mesh, const Part& part) {
  const auto areBelow = [](std::span<const Triangle> triangles, std::size_t count) {
    return std::ranges::all_of(triangles,
                               [&](const Triangle& corners) { return std::ranges::max(corners) < count; });
  };
  requireSound(areBelow(mesh.triangles, mesh.positions.size()) &&
               areBelow(mesh.triangleNormals, mesh.normals.size()) &&
               mesh.triangleNormals.size() == mesh.triangles.size() &&
               mesh.polylines.size() == part.wires.size());
  requireSound(part.faces.empty()
                   ? mesh.triangles.empty()
                   : mesh.faceStarts.size() == part.faces.size() + 1 &&
                         std::ranges::is_sorted(mesh.faceStarts) && mesh.faceStarts.front() == 0 &&
                         mesh.faceStarts.back() == mesh.triangles.size());
  for (const Body& body : mesh.bodies)
    for (const std::size_t face : body.faces) requireSound(face < part.faces.size());
}

template <class Type>
nb::bytes packed(const Type& value) {
  Packer packer;
  packer.put(value);
  return nb::bytes(packer.bytes.data(), packer.bytes.size());
}

template <class Type>
Type unpackedFrom(const nb::bytes& bytes) {
  return Unpacker({bytes.c_str(), bytes.size()}).whole<Type>();
}

}  // namespace

void bindArchive(nb::module_& module) {
  module.def("pack_model", packed<Model>);
  module.def("pack_mesh", packed<Mesh>);
  module.def("unpack_model", unpackedFrom<Model>);
  module.def("unpack_mesh", [](const nb::bytes& bytes, const Model& model) {
    Mesh mesh = unpackedFrom<Mesh>(bytes);
    requireSound(mesh.parts.size() == model.parts().size());
    for (std::size_t i = 0; i < mesh.parts.size(); ++i) checkIndices(mesh.parts[i], model.parts()[i]);
    return mesh;
  });
}

}  // namespace carreau::python
