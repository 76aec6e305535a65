#include "geometry/io/opencascade/helper/session.hpp"

#include "geometry/support/text.hpp"

#include <Message.hxx>
#include <Message_Messenger.hxx>
#include <TCollection_AsciiString.hxx>

namespace carreau::cad {
namespace {

class FailureCollector final : public Message_Printer {
public:
  explicit FailureCollector(std::vector<std::string>& failures) : failures_(failures) {}

private:
  void send(const TCollection_AsciiString& text, const Message_Gravity gravity) const override {
    const std::string_view line = trimmed(text.ToCString(), " *\r\n");
    if (gravity >= Message_Fail && !line.empty()) failures_.emplace_back(line);
  }

  std::vector<std::string>& failures_;
};

class ProgressRelay final : public Message_ProgressIndicator {
public:
  explicit ProgressRelay(std::function<void(double)> report) : report_(std::move(report)) {}

private:
  void Show(const Message_ProgressScope& /*scope*/, const Standard_Boolean /*force*/) override {
    if (report_) report_(GetPosition());
  }

  std::function<void(double)> report_;
};

}  // namespace

Session::Session() : printers_(Message::DefaultMessenger()->Printers()), progress_(new ProgressRelay({})) {
  Message::DefaultMessenger()->ChangePrinters().Clear();
  Message::DefaultMessenger()->AddPrinter(new FailureCollector(failures_));
}

Session::~Session() {
  Message::DefaultMessenger()->ChangePrinters() = printers_;
}

void Session::reportProgressTo(std::function<void(double)> report) {
  progress_ = new ProgressRelay(std::move(report));
}

std::string describe(const Standard_Failure& failure) {
  const std::string message = failure.GetMessageString();
  return "Open CASCADE failed: " + (message.empty() ? failure.DynamicType()->Name() : message);
}

}  // namespace carreau::cad
