// What the writers of free-form and of polygonal OBJ share.
#pragma once

#include "geometry/io/obj/obj_notes.hpp"
#include "geometry/support/text.hpp"
#include "geometry/support/text_output.hpp"

#include <carreau/model.hpp>

namespace carreau {

/// Starts an OBJ object or group, unless `name` is `current` already. The name stays within its line.
inline void writeObjName(OutputFile& file, const std::string& name, std::string& current,
                         char keyword = 'o') {
  if (name == current) return;
  current = name;
  std::string text(trimmed(printable(name)));
  if (text.ends_with('\\')) text.back() = '/';
  file.write(keyword + (text.empty() ? "" : ' ' + text) + '\n');
}

inline void writeObjUnit(OutputFile& file, Unit unit) {
  if (unit == Unit::Millimetre) file.write(std::string(kObjMillimetres) + '\n');
}

}  // namespace carreau
