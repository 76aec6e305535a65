// The viewer's event loop, which joins the window, the controls and the state.
#include "geometry/support/stopwatch.hpp"
#include "renderer/draw/picture/legend.hpp"
#include "renderer/viewer/display.hpp"
#include "renderer/viewer/state/frame_pacer.hpp"
#include "renderer/viewer/ui/controls.hpp"
#include "renderer/viewer/window.hpp"

#include <carreau/view.hpp>

#include <fmt/core.h>

namespace carreau {
namespace viewer {
namespace {

/// How often an idle window looks at its files: soon after a save, at almost no cost.
constexpr double kWatchSeconds = 0.5;
/// How often a busy window looks at its work, so that a progress bar moves smoothly.
constexpr double kBusySeconds = 0.05;
/// How often it looks whether its pipelines are built: about once a frame.
constexpr double kPreparingSeconds = 0.015;
/// The panel starts hidden in a window of fewer panel widths, where it would crowd out the model.
constexpr double kLeastPanelWidths = 2.5;

const ViewOptions& checked(const ViewOptions& options) {
  if (options.frames && *options.frames < 1) throw InvalidArgument("a window must draw at least one frame");
  if (options.interfaceScale && !Interval{0.5, 4}.contains(*options.interfaceScale))
    throw InvalidArgument("the scale of the controls must be from 0.5 to 4");
  return options;
}

vulkan::Presentation presentationIn(const Window& window) {
  return {Window::instanceExtensions(), [&](VkInstance instance) { return window.makeSurface(instance); },
          [&](const vulkan::Context& context) {
            const Swapchain trial(context, window.drawableSize().value_or(PictureSize()));
          }};
}

class Viewer {
public:
  explicit Viewer(const ViewOptions& options)
      : options_(checked(options)),
        window_(options.size, !options.frames && !options.fillWindow),
        context_(options.device, presentationIn(window_)),
        overlayPass_(makeOverlayPass(context_)),
        display_(context_) {
    session.workspace.draw = options.draw;
    session.workspace.bufferBytes = draw::bufferBytes(context_);
    session.files.onProblem = options.onProblem;
    session.files.readOptions = options.read;
    session.canDrawWireframe = context_.features().fillModeNonSolid == VK_TRUE;
    session.workspace.fillsWindow = options.frames || options.fillWindow;
    session.refines = options.refines && !session.workspace.fillsWindow;
    session.workspace.explode(options.explosion);
    followWindow();
    session.showsPanel = controls_->window.width >= kLeastPanelWidths * controls_->panelWidth();
    layOutControls();
  }

  ViewResult run() try {
    window_.show();
    while (!session.isOver && shownFrames_ != options_.frames) step();
    // The last picture must be a full one, of all that the last events did.
    presentInFull();
    window_.hide();
    session.files.finish();
    return {picture(), false, session.files.unreadFaces};
  } catch (const std::exception& error) {
    const std::optional<std::filesystem::path> rescued = session.files.rescueEdits();
    if (!rescued) throw;
    throw DeviceError(fmt::format("{}; the unsaved edits are in {}", error.what(), rescued->string()));
  }

  Session session;

private:
  /// False while the window is minimised.
  bool followWindow() {
    const std::optional<PictureSize> size = window_.drawableSize();
    const double scale = options_.interfaceScale.value_or(std::clamp(window_.contentScale(), 0.5, 4.0));
    if (!controls_ || scale != session.workspace.scale) {
      controls_.reset();
      session.workspace.scale = scale;
      controls_.emplace(context_, overlayPass_, session,
                        ui::Clipboard{Window::clipboard, Window::setClipboard});
    }
    if (size) controls_->window = *size;
    return size.has_value();
  }

  void layOutControls() { isStale_ = controls_->layOut() || isStale_; }

  bool wantsPresentation() const {
    const Quality quality = session.workspace.draw.quality;
    const bool affordsIt = context_.info().kind != DeviceKind::Software && pacer_.affordsPresentation();
    return quality == Quality::Presentation || (quality == Quality::Standard && session.refines && affordsIt);
  }

  /// A window cannot be seen through, so only a picture that `isSaved` has no background.
  SceneView viewNow(int coarseness, bool isAtRest, bool isSaved = false) const {
    const Workspace& workspace = session.workspace;
    DrawOptions options = workspace.draw;
    options.up = workspace.navigator.up();
    if (wantsPresentation()) options.quality = isAtRest ? Quality::Presentation : Quality::Standard;
    if (!isSaved && options.background && options.background->alpha < 1) options.background.reset();
    return {workspace.navigator.camera(),
            options,
            workspace.visibility(),
            workspace.size(),
            controls_->window,
            workspace.area().corner,
            workspace.document.scene().revision(),
            coarseness,
            workspace.scale};
  }

  double secondsToSleep() const {
    if (display_.isPreparing() && window_.drawableSize()) return kPreparingSeconds;
    if (isStale_ || options_.frames) return window_.drawableSize() ? 0 : kWatchSeconds;
    const bool isCoarse = display_.shown() && display_.shown()->coarseness > 1;
    const bool awaitsRest =
        display_.shown() && wantsPresentation() && display_.shown()->options.quality != Quality::Presentation;
    return isCoarse || awaitsRest || session.files.progress() || session.inspector.isBusy() ? kBusySeconds
                                                                                            : kWatchSeconds;
  }

  void step() {
    std::vector<Event> events = window_.takeEvents(0);
    // With no input waiting, there is no next frame to overlap with this one.
    if (const std::optional<Display::Timing> timing =
            display_.takeTiming(events.empty() && !options_.frames)) {
      if (!timing->isPresentation)
        pacer_.frameTook(timing->deviceSeconds + timing->hostSeconds, timing->coarseness);
      controls_->statistics = {display_.statistics(), timing->deviceSeconds, context_.info()};
    } else if (events.empty()) {
      events = window_.takeEvents(secondsToSleep());
    }
    const bool isVisible = followWindow();
    const SceneView before = viewNow(1, false);
    for (const Event& event : events) {
      if (controls_->take(event))
        session.isPointerOverPicture = false;
      else
        session.handle(event);
      isStale_ = isStale_ || event.kind == Event::Kind::Expose;
    }
    // A sleep may end a little early, which must not put the look off for another whole one.
    const bool watchIsDue = clock_.seconds() - lastWatch_ >= 0.9 * kWatchSeconds;
    if (watchIsDue) lastWatch_ = clock_.seconds();
    session.files.poll(watchIsDue);
    // More parts may need more pipelines, which must not keep the earlier ones from being drawn.
    if (!display_.isPreparing()) session.files.takeParts();
    if (session.copied) Window::setClipboard(*std::exchange(session.copied, std::nullopt));
    window_.setTitle(session.files.title());
    if (!isVisible) return;

    session.inspect();
    layOutControls();
    const bool isDriven = std::ranges::any_of(events, [](const Event& event) {
      return event.kind == Event::Kind::Move || event.kind == Event::Kind::Scroll;
    });
    const double now = clock_.seconds();
    if (viewNow(1, false) != before) {
      pacer_.pictureChanged(now);
      if (isDriven) pacer_.pictureMoved(now);
    }
    const bool isAtRest =
        options_.frames || (pacer_.isAtRest(now) && !session.pointer.isHeld() && !session.files.progress());
    if (!session.files.screenshot) return present(viewNow(pacer_.coarseness(now), isAtRest), false);
    presentInFull();
    saveScreenshot(*std::exchange(session.files.screenshot, std::nullopt));
  }

  void presentInFull() {
    do {
      present(viewNow(1, true, true), true);
      display_.takeTiming(true);
    } while (display_.isIncomplete());
  }

  void present(const SceneView& view, bool waitsForPipelines) {
    using enum Display::Drawing;
    const bool counts = options_.frames && shownFrames_ < options_.frames;
    if (!isStale_ && !counts && !display_.isIncomplete() && view == display_.shown()) return;
    isStale_ = !display_.show(session.workspace.document.scene(), view,
                              counts              ? Always
                              : waitsForPipelines ? IfChanged
                                                  : WhenReady,
                              [&](VkCommandBuffer commands) { controls_->record(commands); });
    if (!isStale_) ++shownFrames_;
  }

  Picture picture() const {
    Picture result = display_.download();
    draw::paintLegend(result, session.workspace.draw, session.workspace.model().unit());
    return result;
  }

  void saveScreenshot(const std::filesystem::path& path) try {
    writePng(picture(), path);
    session.files.status = "Saved " + path.filename().string();
  } catch (const FileError& error) {
    session.files.report(true, error.what());
  }

  ViewOptions options_;
  Window window_;
  vulkan::Context context_;
  vulkan::Owned<VkRenderPass> overlayPass_;
  std::optional<ui::Controls> controls_;
  Display display_;
  FramePacer pacer_;
  Stopwatch clock_;
  double lastWatch_ = 0;
  int shownFrames_ = 0;
  /// The window does not show the last layout of the controls.
  bool isStale_ = true;
};

}  // namespace
}  // namespace viewer

ViewResult view(Model model, const ViewOptions& options) {
  viewer::Viewer viewer(options);
  viewer.session.workspace.show(draw::Scene(std::move(model), viewer.session.workspace.bufferBytes),
                                options.camera);
  viewer.session.files.hasRead = true;
  return viewer.run();
}

ViewResult viewFiles(std::span<const std::filesystem::path> files, const ViewOptions& options) {
  viewer::Viewer viewer(options);
  viewer::Files& reader = viewer.session.files;
  if (!files.empty()) reader.open({files.begin(), files.end()}, options.camera);
  if (options.frames && !files.empty()) {
    reader.onProblem = nullptr;
    reader.finish();
    if (!reader.hasRead) throw FileError(reader.problems.back().text);
    reader.onProblem = options.onProblem;
    for (const viewer::Problem& problem : reader.problems)
      if (options.onProblem) options.onProblem(problem.text);
  }
  ViewResult result = viewer.run();
  result.readNothing = !files.empty() && !reader.hasRead;
  return result;
}

}  // namespace carreau
