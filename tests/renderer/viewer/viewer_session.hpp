// The fixture for tests that drive the viewer by events, with no window.
#pragma once

#include "renderer/viewer/state/actions.hpp"
#include "tests/renderer/draw/pictures.hpp"

#include <gmock/gmock.h>

namespace carreau::viewer {

class ViewerSession : public testing::Test {
protected:
  /// From above, 100 pixels to the unit, with the origin at (500, 500).
  void show(const Model& model) {
    workspace.resize({1000, 1000}, {{0, 0}, {1000, 1000}});
    workspace.show(draw::Scene(model), CameraOptions{Vec3(0, 0, 20), Vec3(0), Vec3(0, 1, 0), 30, 10});
  }
  void press(const std::string& key) { session.handle({.kind = Event::Kind::Key, .key = key}); }
  void drag(const Vec2& from, const Vec2& to) {
    session.handle({Event::Kind::Press, from});
    session.handle({Event::Kind::Move, (from + to) / 2.0});
    session.handle({Event::Kind::Release, to});
  }
  void click(const Vec2& at) { drag(at, at); }
  Vec2 pixelOf(const Vec3& point) const {
    return test::Pinhole(workspace.navigator.camera(), workspace.size()).project(point) +
           Vec2(workspace.area().corner);
  }

  Session session;
  Workspace& workspace = session.workspace;
};

}  // namespace carreau::viewer
