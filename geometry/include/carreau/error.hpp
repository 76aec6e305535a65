// The exceptions that Carreau throws.
#pragma once

#include <stdexcept>

namespace carreau {

/// Base of every exception that Carreau throws. `what()` is fit to show to a user.
class Error : public std::runtime_error {
public:
  using std::runtime_error::runtime_error;
};

/// An argument breaks a documented rule: decreasing knots, a parameter outside the domain, and so on.
class InvalidArgument : public Error {
public:
  using Error::Error;
};

/// A file cannot be read, understood or written. The message names the file, the place and the cause.
class FileError : public Error {
public:
  using Error::Error;
};

/// There is no Vulkan device, it lacks a feature, or it failed.
class DeviceError : public Error {
public:
  using Error::Error;
};

/// Carreau found a fault in its own work. The input is not to blame, and the message says so.
class InternalError : public Error {
public:
  using Error::Error;
};

}  // namespace carreau
