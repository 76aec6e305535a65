// Turns Open CASCADE's messages, progress and exceptions into ours.
#pragma once

#include <carreau/error.hpp>

#include <Message_Printer.hxx>
#include <Message_ProgressIndicator.hxx>
#include <Message_SequenceOfPrinters.hxx>
#include <Standard_Failure.hxx>

#include <functional>
#include <optional>
#include <string>
#include <vector>

namespace carreau::cad {

/// Open CASCADE's translators print as they go. While a Session lives, their messages are collected instead.
class Session {
public:
  Session();
  Session(const Session&) = delete;
  Session& operator=(const Session&) = delete;
  ~Session();

  /// The messages of failure so far.
  const std::vector<std::string>& failures() const { return failures_; }

  void reportProgressTo(std::function<void(double)> report);
  /// For the one step that takes most of the time.
  Message_ProgressRange startProgress() const { return progress_->Start(); }

private:
  Message_SequenceOfPrinters printers_;
  std::vector<std::string> failures_;
  Handle(Message_ProgressIndicator) progress_;
};

std::string describe(const Standard_Failure& failure);

/// Why `work` failed, if it did.
template <class Work>
std::optional<std::string> faultOf(const Work& work) {
  try {
    work();
    return std::nullopt;
  } catch (const InvalidArgument& fault) {
    return fault.what();
  } catch (const Standard_Failure& failure) {
    return describe(failure);
  }
}

}  // namespace carreau::cad
