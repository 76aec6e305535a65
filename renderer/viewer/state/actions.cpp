#include "renderer/viewer/state/actions.hpp"

namespace carreau::viewer {
namespace {

bool hasModel(const Session& session) {
  return !session.workspace.model().parts().empty();
}

bool hasSelection(const Session& session) {
  return session.workspace.selection().has_value();
}

void quit(Session& session) {
  session.files.afterEditsAreSettled([&session] { session.isOver = true; });
}

/// Takes back one thing at a time.
void backOut(Session& session) {
  if (std::exchange(session.showsHelp, false)) return;
  if (!session.files.problems.empty()) return session.files.problems.clear();
  if (!std::exchange(session.workspace.measurement, {}).picks.empty()) return;
  if (session.workspace.tool != Tool::Select) return session.workspace.setTool(Tool::Select);
  session.workspace.select({});
}

Action asking(const char* label, const char* key, Question question) {
  return {"File", label,
          key,    [=](Session& s) { s.files.ask(question); },
          {},     question == Question::FileToOpen ? Action::Test() : hasModel};
}

Action toolAction(const char* label, const char* key, Tool tool) {
  return {"Edit",
          label,
          key,
          [=](Session& s) { s.workspace.setTool(s.workspace.tool == tool ? Tool::Select : tool); },
          [=](const Session& s) { return s.workspace.tool == tool; },
          hasModel};
}

Action toggle(const char* label, const char* key, bool DrawOptions::*option) {
  return {"Display",
          label,
          key,
          [=](Session& s) { s.workspace.draw.*option = !(s.workspace.draw.*option); },
          [=](const Session& s) { return s.workspace.draw.*option; },
          [=](const Session& s) { return option != &DrawOptions::wireframe || s.canDrawWireframe; }};
}

Action afterGap(Action action) {
  action.startsGroup = true;
  return action;
}

std::vector<Action> fileAndEditActions() {
  return {
      asking("Open...", "Ctrl+O", Question::FileToOpen),
      {"File", "Reload", "F5", [](Session& s) { s.files.reload(); }},
      afterGap({"File", "Save", "Ctrl+S", [](Session& s) { s.files.save(); }, {}, hasModel}),
      asking("Save as...", "Ctrl+Shift+S", Question::FileToSave),
      asking("Export...", "Ctrl+E", Question::FileToExport),
      asking("Save a screenshot...", "F12", Question::FileForScreenshot),
      afterGap({"File", "Quit", "Ctrl+Q", quit}),
      {"Edit",
       "Undo",
       "Ctrl+Z",
       [](Session& s) { s.workspace.undo(); },
       {},
       [](const Session& s) { return s.workspace.document.canUndo(); }},
      {"Edit",
       "Redo",
       "Ctrl+Y",
       [](Session& s) { s.workspace.redo(); },
       {},
       [](const Session& s) { return s.workspace.document.canRedo(); }},
      afterGap(toolAction("Edit control points", "P", Tool::EditPoints)),
      toolAction("Measure", "M", Tool::Measure),
      {"Edit",
       "Copy the values",
       "Ctrl+C",
       [](Session& s) { s.copy(clipboardText(s.facts())); },
       {},
       [](const Session& s) { return !s.facts().empty(); }},
      {"Edit", "Inches", "Shift+M", [](Session& s) { s.workspace.showsInches = !s.workspace.showsInches; },
       [](const Session& s) { return s.workspace.unit() == ShownUnit::Inch; },
       [](const Session& s) { return s.workspace.unit() != ShownUnit::None; }},
      {"Edit",
       "Find a part",
       "Ctrl+F",
       [](Session& s) { s.showsPanel = s.wantsSearch = true; },
       {},
       hasModel},
      {"Edit", "Leave the tool, or deselect", "Esc", backOut},
      afterGap({"Edit",
                "Hide the selection",
                "H",
                [](Session& s) {
                  s.workspace.setShown(*s.workspace.selection(), false);
                  s.workspace.select({});
                },
                {},
                hasSelection}),
      {"Edit",
       "Isolate the selection",
       "I",
       [](Session& s) { s.workspace.isolate(*s.workspace.selection()); },
       {},
       hasSelection},
      {"Edit", "Show all", "Shift+H", [](Session& s) { s.workspace.hidden.clear(); }}};
}

std::vector<Action> viewActions() {
  std::vector<Action> actions{
      {"View", "Fit all", "F", [](Session& s) { s.workspace.fit(Scope::Visible); }, {}, hasModel},
      {"View",
       "Fit the selection",
       "Shift+F",
       [](Session& s) { s.workspace.fit(Scope::Selected); },
       {},
       hasSelection},
      {"View", "First view", "Home", [](Session& s) { s.workspace.goHome(); }}};
  int index = 0;
  for (const char* name : {"Front", "Back", "Left", "Right", "Top", "Bottom", "Isometric"}) {
    actions.push_back({"View",
                       name,
                       std::to_string(index + 1),
                       [index](Session& s) { s.workspace.look(static_cast<NamedView>(index)); },
                       {},
                       hasModel,
                       index == 0});
    ++index;
  }
  actions.insert(
      actions.end(),
      {afterGap({"View", "Orthographic", "O", [](Session& s) { s.workspace.toggleProjection(); },
                 [](const Session& s) { return s.workspace.navigator.camera().orthoHeight.has_value(); }}),
       {"View", "Y is up", "U", [](Session& s) { s.workspace.toggleUpAxis(); },
        [](const Session& s) { return s.workspace.navigator.up().y > 0.5; }},
       {"View", "Exploded", "Shift+X",
        [](Session& s) { s.workspace.explode(s.workspace.document.scene().explosion() > 0 ? 0 : 1); },
        [](const Session& s) { return s.workspace.document.scene().explosion() > 0; },
        [](const Session& s) { return s.workspace.model().placements().size() > 1; }},
       {"View", "Side panel", "Tab", [](Session& s) { s.showsPanel = !s.showsPanel; },
        [](const Session& s) { return s.showsPanel; }}});
  return actions;
}

std::vector<Action> displayActions() {
  std::vector<Action> actions;
  actions.reserve(kShadeNames.size());
  for (const ShadeName& name : kShadeNames)
    actions.push_back({"Display", name.label, name.key, [=](Session& s) { s.workspace.setShade(name.shade); },
                       [=](const Session& s) { return s.workspace.draw.shade == name.shade; }});
  actions.insert(actions.end(),
                 {afterGap(toggle("Face edges", "E", &DrawOptions::edges)),
                  toggle("Knot lines", "K", &DrawOptions::knotLines),
                  toggle("Control net", "C", &DrawOptions::controlNet),
                  toggle("Wireframe", "W", &DrawOptions::wireframe),
                  toggle("Curvature combs", "B", &DrawOptions::combs),
                  {"Display", "Section plane", "X", [](Session& s) { s.workspace.toggleSection(); },
                   [](const Session& s) { return s.workspace.draw.section.has_value(); }},
                  {"Display", "Presentation", "R",
                   [](Session& s) {
                     Quality& quality = s.workspace.draw.quality;
                     quality = quality == Quality::Presentation ? Quality::Standard : Quality::Presentation;
                     s.refines = false;
                   },
                   [](const Session& s) { return s.workspace.draw.quality == Quality::Presentation; }},
                  {"Help", "Mouse and keys", "F1", [](Session& s) { s.showsHelp = !s.showsHelp; },
                   [](const Session& s) { return s.showsHelp; }}});
  return actions;
}

}  // namespace

const std::vector<Action>& allActions() {
  static const std::vector<Action> actions = [] {
    std::vector<Action> all;
    for (const auto group : {fileAndEditActions, viewActions, displayActions})
      std::ranges::move(group(), std::back_inserter(all));
    return all;
  }();
  return actions;
}

void Session::apply(const std::function<void()>& change) try {
  change();
} catch (const InvalidArgument& refusal) {
  files.report(true, refusal.what());
}

void Session::inspect() {
  apply([&] {
    inspector.update(workspace, isPointerOverPicture ? std::optional(pointer.position()) : std::nullopt,
                     pointer.isHeld());
  });
}

Facts Session::facts() const {
  if (workspace.tool != Tool::Measure) return inspector.selectionFacts(workspace);
  const auto& [picks, dimensions, relation] = workspace.measurement;
  Facts all = relation ? factsOf(*relation, workspace.unit(), workspace.noise()) : Facts();
  for (const Dimensions& each : dimensions)
    std::ranges::move(factsOf(each, workspace.unit(), workspace.noise()), std::back_inserter(all));
  return all;
}

void Session::copy(const std::string& text) {
  copied = text;
  files.status = "Copied";
}

void Session::handle(const Event& event) {
  if (event.kind == Event::Kind::Close) return quit(*this);
  if (event.kind == Event::Kind::Drop) return files.open(event.paths);
  if (event.kind == Event::Kind::Expose || event.kind == Event::Kind::Character) return;
  if (event.kind == Event::Kind::Press || event.kind == Event::Kind::Key) files.status.clear();
  if (event.kind != Event::Kind::Key) {
    Event inPicture = event;
    inPicture.position -= Vec2(workspace.area().corner);
    isPointerOverPicture = true;
    return apply([&] { pointer.handle(inPicture); });
  }
  const std::string chord = event.chord() == "Ctrl+Shift+Z" ? "Ctrl+Y" : event.chord();
  const auto action = std::ranges::find(allActions(), chord, &Action::key);
  if (action != allActions().end() && (!action->isEnabled || action->isEnabled(*this)))
    apply([&] { action->run(*this); });
}

}  // namespace carreau::viewer
