// Asks the system about memory, so that work that cannot fit is refused before it starts.
#pragma once

#include <cstddef>

namespace carreau {

/// The bytes of address space that the process has mapped; 0 if the system does not say.
std::size_t mappedBytes();

/// The most that the process could still take: the computer's memory, or what `ulimit -v` leaves.
std::size_t memoryInReach();

}  // namespace carreau
