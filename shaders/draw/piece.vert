#version 450

layout(location = 0) in uvec4 inPiece;
layout(location = 0) out uvec4 outPiece;

void main() {
  outPiece = inPiece;
}
