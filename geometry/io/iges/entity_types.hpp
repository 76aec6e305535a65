// The numbers of the entity types, from IGES 5.3, section 4.
#pragma once

namespace carreau::iges {

enum class Type : int {
  Null = 0,
  CircularArc = 100,
  CompositeCurve = 102,
  ConicArc = 104,
  CopiousData = 106,
  Plane = 108,
  Line = 110,
  ParametricSplineCurve = 112,
  ParametricSplineSurface = 114,
  Point = 116,
  RuledSurface = 118,
  SurfaceOfRevolution = 120,
  TabulatedCylinder = 122,
  Direction = 123,
  Matrix = 124,
  BSplineCurve = 126,
  BSplineSurface = 128,
  OffsetCurve = 130,
  OffsetSurface = 140,
  Boundary = 141,
  CurveOnSurface = 142,
  BoundedSurface = 143,
  TrimmedSurface = 144,
  /// The solids that are given by their construction run from this one to SolidAssembly.
  Block = 150,
  BooleanTree = 180,
  SolidAssembly = 184,
  Solid = 186,
  PlaneSurface = 190,
  CylindricalSurface = 192,
  ConicalSurface = 194,
  SphericalSurface = 196,
  ToroidalSurface = 198,
  /// Dimensions and notes run from this one to 230.
  AngularDimension = 202,
  SubfigureDefinition = 308,
  ColorDefinition = 314,
  Associativity = 402,
  Drawing = 404,
  Property = 406,
  SubfigureInstance = 408,
  RectangularArray = 412,
  CircularArray = 414,
  ExternalReference = 416,
  NetworkInstance = 420,
  SolidInstance = 430,
  VertexList = 502,
  EdgeList = 504,
  Loop = 508,
  Face = 510,
  Shell = 514,
};

/// The form of a Property that is a name.
inline constexpr int kNameForm = 15;

}  // namespace carreau::iges
