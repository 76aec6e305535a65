#include "geometry/io/opencascade/result_archive.hpp"

#include <cstring>

namespace carreau::cad {
namespace {

/// The members of a structure, in order. A new member stops the build here.
template <class T>
auto membersOf(const T& value) {
  if constexpr (std::is_same_v<T, Edge> || std::is_same_v<T, UnreadFace>) {
    const auto& [a, b] = value;
    return std::tie(a, b);
  } else if constexpr (std::is_same_v<T, Body>) {
    const auto& [a, b, c] = value;
    return std::tie(a, b, c);
  } else if constexpr (std::is_same_v<T, Trim> || std::is_same_v<T, Wire>) {
    const auto& [a, b, c, d] = value;
    return std::tie(a, b, c, d);
  } else if constexpr (std::is_same_v<T, Instance> || std::is_same_v<T, ReadResult>) {
    const auto& [a, b, c, d, e] = value;
    return std::tie(a, b, c, d, e);
  } else {
    static_assert(std::is_same_v<T, Face> || std::is_same_v<T, Part>);
    const auto& [a, b, c, d, e, f, g] = value;
    return std::tie(a, b, c, d, e, f, g);
  }
}

template <class T>
constexpr bool kIsList = std::ranges::contiguous_range<T>;

template <class T>
void pack(std::string& bytes, const T& value);

template <class... Values>
void packAll(std::string& bytes, const Values&... values) {
  (pack(bytes, values), ...);
}

template <class T>
void pack(std::string& bytes, const T& value) {
  if constexpr (kIsList<T>) {
    pack(bytes, value.size());
    if constexpr (std::is_trivially_copyable_v<typename T::value_type>)
      bytes.append(reinterpret_cast<const char*>(value.data()), std::span(value).size_bytes());
    else
      for (const auto& item : value) pack(bytes, item);
  } else if constexpr (std::is_trivially_copyable_v<T>) {
    bytes.append(reinterpret_cast<const char*>(&value), sizeof value);
  } else if constexpr (std::is_same_v<T, KnotVector>) {
    packAll(bytes, value.degree(), value.knots(), value.domain());
  } else if constexpr (std::is_same_v<T, Curve>) {
    packAll(bytes, value.knots(), value.points(), value.weights());
  } else if constexpr (std::is_same_v<T, Surface>) {
    packAll(bytes, value.u(), value.v(), value.points(), value.weights());
  } else if constexpr (std::is_same_v<T, Model>) {
    packAll(bytes, value.parts(), value.instances(), value.unit());
  } else {
    std::apply([&](const auto&... members) { packAll(bytes, members...); }, membersOf(value));
  }
}

class Unpacker {
public:
  explicit Unpacker(std::string_view bytes) : rest_(bytes) {}

  template <class T>
  T next() {
    if constexpr (kIsList<T>) {
      return list<T>();
    } else if constexpr (std::is_trivially_copyable_v<T>) {
      T value;
      std::memcpy(static_cast<void*>(&value), take(1, sizeof value), sizeof value);
      return value;
    } else if constexpr (std::is_same_v<T, KnotVector>) {
      auto whole = built<KnotVector, int, std::vector<double>>();
      const auto domain = next<Interval>();
      return domain == whole.domain() ? std::move(whole) : whole.restricted(domain);
    } else if constexpr (std::is_same_v<T, Curve>) {
      return built<Curve, KnotVector, std::vector<Vec3>, std::vector<double>>();
    } else if constexpr (std::is_same_v<T, Surface>) {
      return built<Surface, KnotVector, KnotVector, std::vector<Vec3>, std::vector<double>>();
    } else if constexpr (std::is_same_v<T, Model>) {
      return built<Model, std::vector<Part>, std::vector<Instance>, Unit>();
    } else {
      return builtLike<T>(static_cast<decltype(membersOf(std::declval<T>()))*>(nullptr));
    }
  }

private:
  /// Braces read the arguments in order.
  template <class T, class... Arguments>
  T built() {
    return T{next<Arguments>()...};
  }

  template <class T, class... Members>
  T builtLike(std::tuple<const Members&...>* /*members*/) {
    return built<T, Members...>();
  }

  template <class List>
  List list() {
    using Item = typename List::value_type;
    const auto count = next<std::size_t>();
    List items;
    if constexpr (std::is_trivially_copyable_v<Item>) {
      const char* bytes = take(count, sizeof(Item));
      items.resize(count);
      if (count > 0) std::memcpy(static_cast<void*>(items.data()), bytes, count * sizeof(Item));
    } else {
      items.reserve(std::min(count, rest_.size()));
      while (items.size() < count) items.push_back(next<Item>());
    }
    return items;
  }

  const char* take(std::size_t count, std::size_t itemBytes) {
    if (count > rest_.size() / itemBytes) throw InvalidArgument("Open CASCADE gave a damaged result");
    const char* start = rest_.data();
    rest_.remove_prefix(count * itemBytes);
    return start;
  }

  std::string_view rest_;
};

}  // namespace

void appendResult(const ReadResult& result, std::string& bytes) {
  pack(bytes, result);
}

ReadResult resultFrom(std::string_view bytes) {
  return Unpacker(bytes).next<ReadResult>();
}

}  // namespace carreau::cad
