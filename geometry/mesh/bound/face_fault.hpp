// The one exception that meshing blames on the user's face. Any other is Carreau's own fault.
#pragma once

#include <stdexcept>

namespace carreau {

/// The message goes on from "the face is left out: ".
class FaceFault : public std::runtime_error {
public:
  using std::runtime_error::runtime_error;
};

}  // namespace carreau
