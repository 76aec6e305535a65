// Meshes a file within 0.01% of its size.
#include <carreau/io.hpp>

#include <iostream>

int main(int argc, char** argv) try {
  if (argc != 3) throw carreau::Error("usage: mesh MODEL OUT.stl");
  const carreau::ReadResult input = carreau::readModel(argv[1]);
  for (const carreau::UnreadFace& face : input.unreadFaces)
    std::cerr << face.name << ": " << face.cause << '\n';

  const carreau::MeshOptions options{.tolerance = 1e-4,
                                     .roundsToFloat = carreau::roundsToFloat(argv[2], input.model)};
  const carreau::Mesh mesh = carreau::meshModel(input.model, *carreau::makeCpuEvaluator(), options);
  for (const carreau::FaceFailure& failure : mesh.failures)
    std::cerr << "face " << failure.face << ": " << failure.cause << '\n';

  carreau::writeMesh(argv[2], input.model, mesh);
  std::cout << mesh.openEdges << " open edges, error at most " << mesh.errorBound << '\n';
} catch (const carreau::Error& error) {
  std::cerr << error.what() << '\n';
  return 1;
}
