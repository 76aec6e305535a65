// New splines and models from old ones. Unless stated, the shape and the parameters stay the same, and the
// result is clamped to its domain. A broken rule throws InvalidArgument. For a surface, `direction` names the
// parameter that is worked on.
#pragma once

#include <carreau/model.hpp>

#include <functional>
#include <utility>
#include <variant>

namespace carreau {

/// Inserts all of `knots`, which lie inside the domain in any order, in one pass. A knot's multiplicity may
/// rise to the degree.
Curve refineKnots(const Curve& curve, std::span<const double> knots);
Surface refineKnots(const Surface& surface, Direction direction, std::span<const double> knots);

/// Raises the degree `by` that much, up to kMaxDegree. By 0 it changes nothing.
Curve elevateDegree(const Curve& curve, int by = 1);
Surface elevateDegree(const Surface& surface, Direction direction, int by = 1);

/// The piece on a non-empty part of the domain, with control points of its own.
Curve restrictTo(const Curve& curve, Interval range);
Surface restrictTo(const Surface& surface, Direction direction, Interval range);

/// The pieces before and after `t`, which lies inside the domain. On a Bézier curve this is subdivision.
std::pair<Curve, Curve> split(const Curve& curve, double t);
std::pair<Surface, Surface> split(const Surface& surface, Direction direction, double t);

/// Runs through the same domain from its end to its start. Su x Sv turns over.
Curve reversed(const Curve& curve);
Surface reversed(const Surface& surface, Direction direction);

/// The image under an affine map, with the same knots. For a model the map must be invertible, and outer
/// sides stay outside.
Curve transformed(const Curve& curve, const Mat4& matrix);
Surface transformed(const Surface& surface, const Mat4& matrix);
Model transformed(const Model& model, const Mat4& matrix);

/// The parts and instances of all the models, in order, so the objects of each follow those of the one
/// before. Nothing is moved, scaled or sewn. The unit is that of any model that has one.
Model merged(std::span<const Model> models);

/// An exploded view: each placed part moves away from the middle of the model, by `amount` times its distance
/// from that. The amount must be finite and not negative.
Model exploded(const Model& model, double amount);

/// One of a model's objects, by value.
using FaceOrWire = std::variant<Face, Wire>;

/// The model with each selected object replaced by what `edit` makes of it: one object, several, or none.
/// `selection` holds places in Model::objects(), in any order; a repeat counts once, and an empty one selects
/// nothing. `edit` is called once for each, in rising order, and works in the coordinates of the object's
/// part.
///
/// A trim that keeps its Trim::edge must still follow that edge. A part that is left without objects is
/// removed, and its instances become groups. An InvalidArgument from `edit` gets the object's number.
///
/// Faces join the body of the face that they replace. A body that loses a face is no longer a solid.
///
/// `edit` need not mind `shape`. Each result is tested against its own at samples: one that no longer fits
/// becomes Spline, and the axis of a reversed plane, line or circle is turned over.
Model editObjects(const Model& model, std::span<const std::size_t> selection,
                  const std::function<std::vector<FaceOrWire>(FaceOrWire)>& edit);

/// Applies an invertible affine map to the objects that `selection` names, as for editObjects. It works in
/// the coordinates of their parts, and so moves them in every instance. Outer sides stay outside. If all the
/// faces of a part move, they stay sewn; otherwise those that move leave their edges behind. A body that
/// moves in part is no longer a solid. Shapes move along if the map keeps angles; any other map keeps only
/// planes and lines.
Model transformObjects(const Model& model, std::span<const std::size_t> selection, const Mat4& matrix);

/// Only what has a name that matches one of the patterns, where it was: instances with all that is in them,
/// parts, bodies, and faces and wires that are in no body. A pattern is a whole name, or has * ? and [...] as
/// in a shell; letter case does not count. A pattern that matches nothing is an error, which lists some
/// names.
Model selected(const Model& model, std::span<const std::string> patterns);

/// One spline that runs through `first` and then `second`, with `order` continuous derivatives where they
/// meet: from 0 to the higher degree. `first` is kept. The first order + 1 control points of `second` move as
/// needed, and its parameters are shifted to follow on. Above order 0, rational surfaces need weights that
/// are proportional along the joint.
Curve join(const Curve& first, const Curve& second, int order = 0);
Surface join(const Surface& first, const Surface& second, Direction direction, int order = 0);

struct Continuity {
  double gap = 0;
  /// The k of C^k: how many derivatives agree, at most the higher degree. -1 if the ends do not meet.
  int parametric = -1;
  /// 0 if the ends meet, 1 if the tangents' directions agree too, 2 if the curvatures do too; else -1.
  int geometric = -1;
};

/// How the end of `first` meets the start of `second`. `tolerance` is a fraction of the sizes compared.
Continuity continuity(const Curve& first, const Curve& second, double tolerance = 1e-9);

/// The curve of first derivatives: one degree lower (but at least 1), or twice the degree if it is rational.
Curve derivative(const Curve& curve);

/// A span as a polynomial in s = t - range.min: the sum of coefficients[k] * s^k.
struct PolynomialPiece {
  Interval range;
  std::vector<Vec3> coefficients;
  /// For a rational curve, the polynomial to divide by; else empty.
  std::vector<double> denominator;
};

std::vector<PolynomialPiece> polynomialPieces(const Curve& curve);

}  // namespace carreau
