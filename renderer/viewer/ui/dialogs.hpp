// The windows that appear over the picture for a while.
#pragma once

#include "renderer/viewer/state/actions.hpp"
#include "renderer/viewer/ui/file_chooser.hpp"

namespace carreau::viewer::ui {

/// The questions that Files asks, its problems, and the help.
class Dialogs {
public:
  void show(Session& session, float left, float top);

private:
  void showFileQuestion(Files& files, const Workspace& workspace);

  Question shown_ = Question::None;
  FileChooser chooser_;
  std::string extension_;
};

}  // namespace carreau::viewer::ui
