// The program carreau-opencascade, which does one task for the library that started it.
#include "geometry/io/opencascade/helper/translators.hpp"
#include "geometry/io/opencascade/protocol.hpp"
#include "geometry/io/opencascade/result_archive.hpp"
#include "geometry/support/child_process.hpp"

#include <cstdio>

namespace carreau::cad {
namespace {

std::string answerOf(Verdict verdict, const std::string& content = "") {
  return static_cast<char>(verdict) + content;
}

std::string perform(Task task, const std::string& input, const Session& session) {
  const auto read = task == Task::ReadStep   ? readStepText
                    : task == Task::ReadIges ? readIgesText
                                             : readBrepText;
  std::string answer = answerOf(Verdict::Done);
  appendResult(read(input, session), answer);
  return answer;
}

std::string answerRequest(std::string request, const ReportProgress& report) {
  const auto task = static_cast<Task>(request.at(0));
  request.erase(0, 1);
  Session session;
  session.reportProgressTo(report);
  try {
    return perform(task, request, session);
  } catch (const Standard_Failure& failure) {
    return answerOf(Verdict::BadInput, describe(failure));
  } catch (const std::bad_alloc&) {
    return answerOf(Verdict::BadInput, "Open CASCADE ran out of memory; a count in the file may be wrong");
  } catch (const std::exception& error) {
    return answerOf(Verdict::BadInput, error.what());
  }
}

}  // namespace
}  // namespace carreau::cad

int main() {
  carreau::serveParent(carreau::cad::helperGreeting(), carreau::cad::answerRequest);
  std::fputs("Carreau runs this program to read some CAD files. It has no use by itself.\n", stderr);
  return 2;
}
