#include "renderer/viewer/ui/backend.hpp"

#include "renderer/vulkan/commands.hpp"

#include <backends/imgui_impl_vulkan.h>
#include <glm/gtc/color_space.hpp>
#include <imgui_internal.h>

#include <map>

namespace carreau::viewer::ui {
namespace {

/// In pixels at a scale of 1, like the text of a desktop's own menus.
constexpr float kFontHeight = 16;

const std::map<std::string, ImGuiKey>& textKeys() {
  static const std::map<std::string, ImGuiKey> keys{{"Tab", ImGuiKey_Tab},
                                                    {"Left", ImGuiKey_LeftArrow},
                                                    {"Right", ImGuiKey_RightArrow},
                                                    {"Up", ImGuiKey_UpArrow},
                                                    {"Down", ImGuiKey_DownArrow},
                                                    {"Home", ImGuiKey_Home},
                                                    {"End", ImGuiKey_End},
                                                    {"Delete", ImGuiKey_Delete},
                                                    {"Backspace", ImGuiKey_Backspace},
                                                    {"Enter", ImGuiKey_Enter},
                                                    {"Esc", ImGuiKey_Escape},
                                                    {"A", ImGuiKey_A},
                                                    {"C", ImGuiKey_C},
                                                    {"V", ImGuiKey_V},
                                                    {"X", ImGuiKey_X},
                                                    {"Y", ImGuiKey_Y},
                                                    {"Z", ImGuiKey_Z}};
  return keys;
}

// Debian 12 has Dear ImGui 1.86, whose input is a state that the caller fills in. Debian 13 has 1.90, whose
// input is a queue of events, and whose Vulkan back end uploads the font by itself.
#if IMGUI_VERSION_NUM < 19000

void configureInput(ImGuiIO& io) {
  for (const auto& [name, key] : textKeys()) io.KeyMap[key] = key;
}

void setPointerAndModifiers(ImGuiIO& io, ImVec2 position, bool control, bool shift) {
  io.MousePos = position;
  io.KeyCtrl = control;
  io.KeyShift = shift;
}

void setButton(ImGuiIO& io, int button, bool isDown) {
  io.MouseDown[button] = isDown;
}

void setKey(ImGuiIO& io, ImGuiKey key, bool isDown) {
  io.KeysDown[key] = isDown;
}

void turnWheel(ImGuiIO& io, float notches) {
  io.MouseWheel += notches;
}

void uploadFont(const vulkan::Context& context) {
  vulkan::Commands commands(context);
  ImGui_ImplVulkan_CreateFontsTexture(commands.begin());
  commands.submit();
  commands.wait();
  ImGui_ImplVulkan_DestroyFontUploadObjects();
}

#else

void configureInput(ImGuiIO& io) {
  io.ConfigInputTrickleEventQueue = false;  // Controls::take() gives each event a frame of its own.
}

void setPointerAndModifiers(ImGuiIO& io, ImVec2 position, bool control, bool shift) {
  io.AddMousePosEvent(position.x, position.y);
  io.AddKeyEvent(ImGuiMod_Ctrl, control);
  io.AddKeyEvent(ImGuiMod_Shift, shift);
}

void setButton(ImGuiIO& io, int button, bool isDown) {
  io.AddMouseButtonEvent(button, isDown);
}

void setKey(ImGuiIO& io, ImGuiKey key, bool isDown) {
  io.AddKeyEvent(key, isDown);
}

void turnWheel(ImGuiIO& io, float notches) {
  io.AddMouseWheelEvent(0, notches);
}

void uploadFont(const vulkan::Context& context) {
  context.withQueue([](VkQueue) { return ImGui_ImplVulkan_CreateFontsTexture(), VK_SUCCESS; });
}

#endif

/// The last frame's. Their container depends on the version.
std::span<ImDrawList*> drawLists(ImDrawData& data) {
  if (data.CmdListsCount == 0) return {};
  return {&data.CmdLists[0], static_cast<std::size_t>(data.CmdListsCount)};
}

void applyStyle(float scale) {
  ImGuiStyle& style = ImGui::GetStyle();
  style.WindowPadding = {12, 10};
  style.FramePadding = {7, 3};
  style.ItemSpacing = {8, 5};
  style.IndentSpacing = 14;
  style.ScrollbarSize = 11;
  style.WindowRounding = style.PopupRounding = 6;
  style.FrameRounding = style.GrabRounding = style.ChildRounding = 4;
  style.WindowBorderSize = 0;
  style.ScaleAllSizes(scale);
  const auto paint = [&](std::uint32_t rgb, std::initializer_list<ImGuiCol> places, float alpha = 1) {
    for (const ImGuiCol place : places)
      style.Colors[place] = {(rgb >> 16) / 255.0F, (rgb >> 8 & 255) / 255.0F, (rgb & 255) / 255.0F, alpha};
  };
  paint(0xe4e8ee, {ImGuiCol_Text});
  paint(0x919aa8, {ImGuiCol_TextDisabled});
  paint(0x1c2026, {ImGuiCol_WindowBg});
  paint(0x22262e, {ImGuiCol_PopupBg});
  paint(0x16161c, {ImGuiCol_MenuBarBg, ImGuiCol_ChildBg});
  paint(0x2e353f,
        {ImGuiCol_FrameBg, ImGuiCol_Header, ImGuiCol_TitleBg, ImGuiCol_TitleBgActive, ImGuiCol_Separator});
  paint(0x3d4754, {ImGuiCol_Button, ImGuiCol_FrameBgHovered, ImGuiCol_HeaderHovered, ImGuiCol_Border,
                   ImGuiCol_ScrollbarGrab});
  paint(0x35689f,
        {ImGuiCol_ButtonHovered, ImGuiCol_ButtonActive, ImGuiCol_HeaderActive, ImGuiCol_TextSelectedBg});
  paint(0x465364, {ImGuiCol_FrameBgActive});
  paint(0x5aa7f5, {ImGuiCol_CheckMark, ImGuiCol_PlotHistogram});
  paint(0x35689f, {ImGuiCol_SliderGrab, ImGuiCol_SliderGrabActive});
  paint(0, {ImGuiCol_ScrollbarBg}, 0);
  paint(0, {ImGuiCol_ModalWindowDimBg}, 0.6F);
}

}  // namespace

Backend::Backend(const vulkan::Context& context, VkRenderPass pass, double scale, Clipboard clipboard)
    : context_(context),
      pass_(pass),
      fontHeight_(std::round(kFontHeight * static_cast<float>(scale))),
      clipboard_(clipboard) {
  const VkDescriptorPoolSize size{VK_DESCRIPTOR_TYPE_COMBINED_IMAGE_SAMPLER, 1};
  pool_ = vulkan::create(context.device(), vkCreateDescriptorPool, vkDestroyDescriptorPool,
                         {.sType = VK_STRUCTURE_TYPE_DESCRIPTOR_POOL_CREATE_INFO,
                          .flags = VK_DESCRIPTOR_POOL_CREATE_FREE_DESCRIPTOR_SET_BIT,
                          .maxSets = 1,
                          .poolSizeCount = 1,
                          .pPoolSizes = &size},
                         "make a descriptor pool");
  ImGui::CreateContext();
  ImGuiIO& io = ImGui::GetIO();
  io.IniFilename = nullptr;
  io.ConfigInputTextCursorBlink = false;  // It would keep an idle window drawing.
  io.ConfigDragClickToInputText = true;
  configureInput(io);
  io.ClipboardUserData = this;
  io.SetClipboardTextFn = [](void* self, const char* text) {
    static_cast<Backend*>(self)->clipboard_.write(text);
  };
  io.GetClipboardTextFn = [](void* data) {
    Backend& self = *static_cast<Backend*>(data);
    return (self.pasted_ = self.clipboard_.read()).c_str();
  };
  applyStyle(static_cast<float>(scale));
  io.UserData = &glyphs_;
  startDrawing();
}

void Backend::startDrawing() {
  const vulkan::Context& context = context_;
  glyphs_.fill(*ImGui::GetIO().Fonts, fontHeight_);
  ImGui_ImplVulkan_InitInfo info{
      .Instance = context.instance().handle(),
      .PhysicalDevice = context.physical(),
      .Device = context.device(),
      .QueueFamily = context.queueFamily(),
      .PipelineCache = context.pipelineCache(),
      .DescriptorPool = pool_,
      .MinImageCount = 2,
      .ImageCount = 3,
      .MSAASamples = VK_SAMPLE_COUNT_1_BIT,
      .CheckVkResultFn = [](VkResult result) { vulkan::check(result, "draw the controls"); }};
  context.withQueue([&](VkQueue queue) { return info.Queue = queue, VK_SUCCESS; });
  ImGui_ImplVulkan_Init(&info, pass_);
  uploadFont(context);
}

void Backend::stopDrawing() {
  context_.withQueue(vkQueueWaitIdle);  // Fails only on a lost device, whose objects may go all the same.
  ImGui_ImplVulkan_Shutdown();
  vkResetDescriptorPool(context_.device(), pool_, 0);
}

Backend::~Backend() {
  stopDrawing();
  ImGui::DestroyContext();
}

void Backend::feed(const Event& event) {
  using enum Event::Kind;
  ImGuiIO& io = ImGui::GetIO();
  setPointerAndModifiers(io, {static_cast<float>(event.position.x), static_cast<float>(event.position.y)},
                         event.control, event.shift);
  if (event.kind == Press || event.kind == Release)
    setButton(io, static_cast<int>(event.button), event.kind == Press);
  if (event.kind == Scroll) turnWheel(io, static_cast<float>(event.notches));
  if (event.kind == Character) io.AddInputCharacter(event.character);
  if (const auto key = textKeys().find(event.key); key != textKeys().end()) setKey(io, key->second, true);
}

bool Backend::frame(PictureSize size, const std::function<void()>& layOut) {
  // The Vulkan back end of Dear ImGui 1.86 cannot replace its font.
  if (glyphs_.isStale()) {
    stopDrawing();
    startDrawing();
  }
  ImGuiIO& io = ImGui::GetIO();
  const auto now = std::chrono::steady_clock::now();
  io.DeltaTime = std::max(std::chrono::duration<float>(now - std::exchange(lastFrame_, now)).count(), 1e-5F);
  io.DisplaySize = {static_cast<float>(size.width), static_cast<float>(size.height)};
  ImGui::NewFrame();
  // Frames come only with input, so a fade would stop halfway.
  GImGui->DimBgRatio = ImGui::GetTopMostPopupModal() != nullptr ? 1 : 0;
  layOut();
  ImGui::Render();
  for (const auto& [name, key] : textKeys()) setKey(io, key, false);
  isLinear_ = false;

  std::size_t hash = 0;
  for (const ImDrawList* list : drawLists(*ImGui::GetDrawData()))
    hash = hash * 31 +
           std::hash<std::string_view>()({reinterpret_cast<const char*>(list->VtxBuffer.Data),
                                          static_cast<std::size_t>(list->VtxBuffer.size_in_bytes())});
  return std::exchange(drawHash_, hash) != hash || glyphs_.isStale();
}

void Backend::record(VkCommandBuffer commands) {
  ImDrawData* data = ImGui::GetDrawData();
  if (data == nullptr) return;
  // Dear ImGui's colours are sRGB, and the window's images encode what they are given once more.
  static const auto linear = [] {
    std::array<ImU32, 256> table{};
    for (std::size_t i = 0; i < table.size(); ++i)
      table[i] = std::lround(255 * glm::convertSRGBToLinear(glm::vec3(i / 255.0F)).x);
    return table;
  }();
  if (!std::exchange(isLinear_, true))
    for (ImDrawList* list : drawLists(*data))
      for (ImDrawVert& vertex : list->VtxBuffer)
        vertex.col = IM_COL32(linear[vertex.col & 255], linear[vertex.col >> 8 & 255],
                              linear[vertex.col >> 16 & 255], vertex.col >> 24);
  ImGui_ImplVulkan_RenderDrawData(data, commands);
}

}  // namespace carreau::viewer::ui
