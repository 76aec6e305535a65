// Reading models and tables of points, and writing models and meshes.
//
// Extensions choose formats, in any letter case. Every function throws FileError, with the file, the line
// where there is one, and the cause. A file is replaced only once its new content is complete.
#pragma once

#include <carreau/mesh.hpp>
#include <carreau/model.hpp>

#include <filesystem>
#include <functional>
#include <optional>
#include <span>
#include <string>
#include <string_view>
#include <vector>

namespace carreau {

/// Sentences for the user about content that was ignored or left out.
using Warnings = std::vector<std::string>;

/// A face that the file has and the model lacks, or holds in the wrong shape. It may also be something larger
/// that is lost, such as a body or a part in a missing file.
struct UnreadFace {
  /// As the file knows it, such as "face #120".
  std::string name;
  std::string cause;
};

/// Who reads a file. `Auto` is Carreau, which turns to Open CASCADE only for what it does not know, with a
/// warning. Only STEP and IGES leave a choice.
enum class Reader { Auto, Carreau, OpenCascade };

struct ReadResult {
  /// Never empty. Its names are UTF-8.
  Model model;
  Warnings warnings;
  std::vector<UnreadFace> unreadFaces;
  /// Never `Auto`.
  Reader reader = Reader::Carreau;
  /// The widest gap that Carreau's reader closed between the loose faces of an IGES file, in their part's
  /// millimetres.
  double sewnGap = 0;
};

enum class LengthUnit { Millimetre, Centimetre, Metre, Inch, Foot };

struct ReadOptions {
  /// Called on the caller's thread, with the fraction done, while a CAD file is translated. It may throw an
  /// exception of its own to stop the reading.
  std::function<void(double)> progress;
  Reader reader = Reader::Auto;
  /// Also takes the shapes that the file hides.
  bool hidden = false;
  /// 0 means all. The model is the same for any number.
  int threads = 0;
  /// What the numbers mean in a file that names no unit. The model is then in millimetres.
  std::optional<LengthUnit> unit;
};

/// Reads STEP, IGES and SVG, in millimetres, and Open CASCADE's BREP and free-form `.obj`. STEP, also when it
/// is gzipped or zipped, and Bézier patches, in the `.bpt` layout or Newell's indexed one, are recognised by
/// their content. So is all of standard input, whose path is "-". Open CASCADE works in a helper program, so
/// that a crash or a hang in it is a FileError too. A drawing has a wire for each of its paths, and then flat
/// faces for what shows of their fills.
ReadResult readModel(const std::filesystem::path& path, const ReadOptions& options = {});

/// The same for a file's content, by which its format is recognised. Messages call it `name`, and the files
/// that an assembly refers to are looked for beside that. It reads no BREP, and never turns to Open CASCADE
/// unasked.
ReadResult readModelBytes(std::string bytes, const std::filesystem::path& name,
                          const ReadOptions& options = {});

/// A sentence for each of `result.unreadFaces`, such as "face #120 could not be read: ...". They are for
/// people, and their wording may change.
std::vector<std::string> describeFailures(const ReadResult& result);

/// What a point file holds beside the points.
enum class PointExtras { None, Tangents, Weights };

struct PointFile {
  /// Never empty. A coordinate that the file lacks is 0.
  std::vector<Vec3> points;
  /// One for each point if they were asked for. A slope comes as (1, slope, 0).
  std::vector<Vec3> tangents;
  /// One for each point if they were asked for and the file has them.
  std::vector<double> weights;
  /// Each point's line, from 1, for messages.
  std::vector<std::size_t> lines;
  Warnings warnings;
  /// Set if the file names a unit of length, to that of its first coordinate. The points are then in
  /// millimetres, and the tangents by a parameter that is a length too.
  std::optional<double> millimetresPerUnit;
};

/// Reads a table with a point on each row, such as a CSV file, whatever its separator, decimal mark, header
/// and encoding. The path "-" is standard input.
PointFile readPoints(const std::filesystem::path& path, PointExtras extras = PointExtras::None);

/// Writes the placed splines to `.obj`, losing no digit, to `.step` or `.iges`, as Bézier patches to `.bpt`,
/// or what lies in one plane to `.svg`. A shape that the format would change is an error, except that SVG
/// gets cubics for it; that, and anything else that a format cannot hold, is a warning.
Warnings writeModel(const std::filesystem::path& path, const Model& model);
/// In the format of `extension`, such as ".step", whatever the path's own is. The path "-" is standard
/// output.
Warnings writeModel(const std::filesystem::path& path, const Model& model, std::string_view extension);

/// Writes `mesh`, which must be that of `model`, as binary `.stl`, `.obj`, binary `.ply`, `.glb` or `.3mf`.
/// Curves that the format cannot hold are a warning, or an error if nothing else is left. An OBJ file's
/// colours go into a `.mtl` file beside it.
Warnings writeMesh(const std::filesystem::path& path, const Model& model, const Mesh& mesh);

enum class UpAxis { Y, Z };

/// What is unset follows the format's custom: metres and Y up for GLB, and the model's own for the others.
struct MeshWriteOptions {
  /// Of the written numbers. A model without a unit is then taken to be in millimetres, with a warning.
  std::optional<LengthUnit> unit;
  /// The axis that the model's Z becomes.
  std::optional<UpAxis> up;
  /// Writes STL and PLY as text. OBJ always is, and for the others it is an error.
  bool ascii = false;
  /// Chooses the format, as in ".stl", in place of the path's own. The path "-" is standard output.
  std::string extension;
};

Warnings writeMesh(const std::filesystem::path& path, const Model& model, const Mesh& mesh,
                   const MeshWriteOptions& options);

/// One part or one body, where its first instance puts it.
struct MeshPiece {
  /// Its name, made safe for a file on any common system, and unique in any letter case.
  std::string fileStem;
  /// Has only what writeMesh needs: the faces have lost their loops.
  Model model;
  /// Of its figures, only `openEdges` is set.
  Mesh mesh;
};

enum class MeshSplit { ByPart, ByBody };

/// A piece for each placed part, or for each of its bodies and one more for its curves. Empty ones are left
/// out. Throws InvalidArgument unless `mesh` is that of `model`.
std::vector<MeshPiece> splitMesh(const Model& model, const Mesh& mesh, MeshSplit split);

struct WrittenPieces {
  /// One for each piece; empty for one that was not written.
  std::vector<std::filesystem::path> paths;
  Warnings warnings;
};

/// Writes each piece into `folder`, which must exist, with an extension such as ".stl". No file is replaced
/// before all are complete. A piece of only curves that the format cannot hold is a warning, unless all are.
WrittenPieces writeMeshPieces(const std::filesystem::path& folder, std::string_view extension,
                              std::span<const MeshPiece> pieces, const MeshWriteOptions& options = {});

/// The value of MeshOptions::roundsToFloat for that call to writeMesh. PLY and GLB store floats too, but
/// keep the digits of a model that lies far from the origin.
bool roundsToFloat(const std::filesystem::path& path, const Model& model);

/// Names one of readModel, writeModel and writeMesh.
enum class FileOperation { ReadModel, WriteModel, WriteMesh };

/// The extensions of the formats that the operation knows, in lower case and with their dots, as in ".stl".
/// Later releases may add some. readModel takes a file with any other extension for Bézier patches. A build
/// without Open CASCADE lists the same ones, and throws FileError for those that need it.
std::vector<std::string> fileExtensions(FileOperation operation);

}  // namespace carreau
