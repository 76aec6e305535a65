#include "geometry/io/step/translator.hpp"

#include "geometry/io/cad/instances.hpp"
#include "geometry/io/step/external_files.hpp"
#include "geometry/io/step/part_reader.hpp"
#include "geometry/io/step/product_structure.hpp"
#include "geometry/numeric/sort_unique.hpp"
#include "geometry/support/file_content.hpp"
#include "geometry/support/text.hpp"
#include "geometry/support/unpack.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <deque>
#include <map>

namespace carreau::step {
namespace {

using cad::AssemblyLink;
using cad::AssemblyNode;

/// Names in a code page keep their bytes, which only the string that holds them can tell the meaning of.
std::string narrowText(std::string bytes) {
  if (bytes.starts_with("\uFEFF")) return std::move(bytes.replace(0, 3, "   "));
  return isMarkedUnicode(bytes) ? decodeText(std::move(bytes)) : bytes;
}

/// One file of an assembly.
struct SourceFile {
  SourceFile(std::string bytes, std::string ownName)
      : file(narrowText(std::move(bytes))), name(std::move(ownName)), styles(file, findings.warnings) {}

  ExchangeFile file;
  /// Empty for the top one.
  std::string name;
  Findings findings;
  Styles styles;
  std::vector<std::uint32_t> facesMet;
};

struct PartJob {
  SourceFile* source = nullptr;
  std::size_t node = 0;
  PartContents contents;
  Findings findings;
};

bool isOneLooseFace(const PartContents& contents) {
  return contents.faces.size() == 1 && contents.curves.empty() && contents.triangleSets.empty() &&
         std::ranges::none_of(contents.bodies, &Body::solid);
}

class Translator {
public:
  explicit Translator(const ReadOptions& options) : options_(options) {}

  /// Reads the structure of all files, but builds nothing yet.
  void list(const std::filesystem::path& path, std::string bytes) {
    std::error_code error;
    root_ = std::filesystem::canonical(std::filesystem::absolute(path, error).parent_path(), error);
    if (error) root_.clear();
    rootsOfFile_[std::filesystem::weakly_canonical(path, error)] = std::nullopt;
    roots_ = addFile(sources_.emplace_back(std::move(bytes), ""), root_);
    gatherLooseFaces();
  }

  cad::Translation build() && {
    ParallelProgress progress(options_.progress);
    for (const PartJob& job : jobs_) progress.expect(job.contents.faces.size());
    progress.forEach(jobs_.size(), 0, [&](std::size_t i) {
      PartJob& job = jobs_[i];
      nodes_[job.node].part =
          readPart(std::exchange(job.contents, {}), nodes_[job.node].name, progress, job.findings);
    });
    for (PartJob& job : jobs_) job.source->findings.append(std::move(job.findings));
    Findings findings;
    for (SourceFile& source : sources_) findings.append(finish(source));
    sources_.clear();

    return unfold(std::move(nodes_), roots_, options_.hidden, hiddenCount_, std::move(findings));
  }

private:
  std::vector<AssemblyLink> addFile(SourceFile& source, const std::filesystem::path& folder) {
    const std::size_t fileNumber = sources_.size();
    ProductStructure structure = readProductStructure(source.file, source.styles, source.findings);
    std::multimap<std::uint32_t, AssemblyLink::Override> overrides;
    for (const OccurrenceStyle& style : source.styles.occurrenceStyles()) {
      AssemblyLink::Override override{.color = style.color, .hidden = style.hidden};
      for (const Entity& alias : style.context) {
        const auto link = structure.linkByAlias.find(alias.index());
        override.path.emplace_back(fileNumber,
                                   link != structure.linkByAlias.end() ? link->second : alias.index());
      }
      // It takes effect at whichever of them is deepest.
      for (const cad::LinkKey& key : override.path) overrides.emplace(key.second, override);
    }

    std::vector<std::size_t> indices;
    for (ProductNode& product : structure.nodes) {
      AssemblyNode node{std::move(product.name)};
      for (Occurrence& child : product.children) {
        AssemblyLink& link = node.children.emplace_back(AssemblyLink{indices[child.node],
                                                                     std::move(child.name),
                                                                     child.parentFromChild,
                                                                     child.color,
                                                                     child.hidden,
                                                                     {fileNumber, child.link.index()}});
        for (auto [entry, end] = overrides.equal_range(child.link.index()); entry != end; ++entry)
          link.overrides.push_back(entry->second);
      }
      for (const std::string& name : product.externalFiles)
        addExternal(name, folder, product.entity, source, node);
      indices.push_back(nodes_.size());
      nodes_.push_back(std::move(node));
      if (product.items.empty()) continue;
      PartContents contents = listContents(product.items, source.styles, options_.hidden, source.findings);
      hiddenCount_ += contents.hiddenCount;
      source.facesMet.insert(source.facesMet.end(), contents.facesMet.begin(), contents.facesMet.end());
      jobs_.push_back({&source, indices.back(), std::move(contents)});
    }
    std::vector<AssemblyLink> roots;
    roots.reserve(structure.roots.size());
    for (const std::size_t root : structure.roots) roots.push_back({indices[root]});
    return roots;
  }

  /// Some exporters make each face a product of its own. Those that stand where they are defined, side by
  /// side in one assembly, become one part, so that they can be sewn.
  void gatherLooseFaces() {
    std::vector<std::size_t> uses(nodes_.size());
    std::vector<PartJob*> jobOf(nodes_.size());
    for (PartJob& job : jobs_) jobOf[job.node] = &job;
    const auto forEachFamily = [&](const auto& visit) {
      for (AssemblyNode& node : nodes_) visit(node.children, node.name);
      visit(roots_, "");
    };
    forEachFamily([&](const std::vector<AssemblyLink>& links, const std::string&) {
      for (const AssemblyLink& link : links) ++uses[link.node];
    });
    const auto isLoose = [&](const AssemblyLink& link) {
      return uses[link.node] == 1 && jobOf[link.node] != nullptr &&
             isOneLooseFace(jobOf[link.node]->contents) && nodes_[link.node].children.empty() &&
             link.parentFromChild == Mat4(1) && !link.color && !link.hidden && link.overrides.empty();
    };
    forEachFamily([&](std::vector<AssemblyLink>& links, const std::string& name) {
      std::vector<std::size_t> loose;
      for (const AssemblyLink& link : links)
        if (isLoose(link) && (loose.empty() || jobOf[link.node]->source == jobOf[loose[0]]->source))
          loose.push_back(link.node);
      if (loose.size() < 2) return;
      PartContents gathered;
      for (const std::size_t node : loose) {
        ListedObject& face =
            gathered.faces.emplace_back(std::exchange(jobOf[node]->contents, {}).faces.front());
        face.body = gathered.bodies.size();
        gathered.bodies.push_back({.name = nodes_[node].name});
      }
      jobOf[loose[0]]->contents = std::move(gathered);
      nodes_[loose[0]].name = name;
      std::ranges::find(links, loose[0], &AssemblyLink::node)->name.clear();
    });
  }

  /// The roots of another file, which is read once however often it is named.
  std::vector<AssemblyLink> externalRoots(const std::string& name, const std::filesystem::path& folder) {
    // Each file may itself be nested kDeepestAssembly deep, and unfolding recurses through them all.
    constexpr std::size_t kDeepestFiles = 16;
    const std::optional<std::filesystem::path> path =
        root_.empty() ? std::nullopt : findExternalFile(name, folder, root_);
    if (!path) throw InvalidArgument("the file is not beside the assembly, or below it");
    if (const auto known = rootsOfFile_.find(*path); known != rootsOfFile_.end()) {
      if (!known->second) throw InvalidArgument("the file contains itself, or could not be read");
      return *known->second;
    }
    if (fileDepth_ == kDeepestFiles)
      throw InvalidArgument(fmt::format("files may be nested at most {} deep", kDeepestFiles));
    rootsOfFile_[*path] = std::nullopt;
    if (options_.progress) options_.progress(0);
    SourceFile& source = sources_.emplace_back(unpackIfCompressed(readFileBytes(*path)), printable(name));
    const std::size_t depth = fileDepth_++;
    try {
      rootsOfFile_[*path] = addFile(source, path->parent_path());
    } catch (...) {
      fileDepth_ = depth;
      throw;
    }
    fileDepth_ = depth;
    return *rootsOfFile_[*path];
  }

  void addExternal(const std::string& name, const std::filesystem::path& folder, const Entity& product,
                   SourceFile& source, AssemblyNode& node) {
    try {
      std::ranges::copy(externalRoots(name, folder), std::back_inserter(node.children));
    } catch (const InvalidArgument& fault) {
      source.findings.lost.push_back({fmt::format("the part in \"{}\"", printable(name)),
                                      fmt::format("{}: {}", product.place(), fault.what())});
    }
  }

  /// All that there is to tell of one file.
  static Findings finish(SourceFile& source) {
    Findings& findings = source.findings;
    for (DamagedRecord& record : source.file.unreportedDamage())
      findings.lost.push_back({"the record on " + record.place, std::move(record.cause)});
    sortUnique(source.facesMet);
    std::size_t unused = 0;
    for (const char* type : {"ADVANCED_FACE", "FACE_SURFACE"})
      unused += std::ranges::count_if(source.file.all(type), [&](const Entity& face) {
        return !std::ranges::binary_search(source.facesMet, face.index());
      });
    if (unused > 0)
      findings.warnings.push_back(
          fmt::format("{} left out, since no product's shape holds them", counted(unused, "face")));
    if (const auto page = source.file.guessedCodePage())
      findings.warnings.push_back(
          fmt::format("its names are not in Unicode, and were taken to be in {}", *page));
    if (source.name.empty()) return std::move(findings);
    for (std::string& warning : findings.warnings)
      warning = fmt::format("in \"{}\", {}", source.name, warning);
    for (UnreadFace& lost : findings.lost) lost.name += fmt::format(" of \"{}\"", source.name);
    // Open CASCADE would look for the other files elsewhere.
    findings.unknownEntity.reset();
    return std::move(findings);
  }

  const ReadOptions& options_;
  /// The top file's folder; empty if it has none.
  std::filesystem::path root_;
  std::deque<SourceFile> sources_;
  /// None while the file is being read, or if that failed.
  std::map<std::filesystem::path, std::optional<std::vector<AssemblyLink>>> rootsOfFile_;
  std::size_t fileDepth_ = 0;
  std::vector<AssemblyNode> nodes_;
  std::vector<AssemblyLink> roots_;
  std::vector<PartJob> jobs_;
  std::size_t hiddenCount_ = 0;
};

}  // namespace

cad::Translation translate(const std::filesystem::path& path, std::string bytes, const ReadOptions& options) {
  Translator translator(options);
  translator.list(path, std::move(bytes));
  return std::move(translator).build();
}

}  // namespace carreau::step
