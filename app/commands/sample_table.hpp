// The output of `carreau eval`.
#pragma once

#include <carreau/evaluator.hpp>

#include <functional>
#include <string>
#include <string_view>

namespace carreau::app {

/// Prints samples block by block, as CSV or as JSON, with every digit. Nothing is printed before the first.
class SampleTable {
public:
  /// `flipNormals` is for a face whose outer side is opposite to Su x Sv.
  SampleTable(bool ofSurface, int derivatives, bool flipNormals);

  using ExtraValues = std::function<std::vector<double>(Vec2)>;
  /// Adds columns after those of the derivatives. Call it before useJson.
  void addColumns(const std::vector<std::string>& names, ExtraValues values);
  void useJson(std::string_view reader, std::string_view backend, std::string_view precision);
  std::size_t columnCount() const { return columns_.size(); }

  template <class Real>
  void print(std::span<const Vec2> parameters, const Samples<Real>& samples);
  void finish() const;

private:
  std::vector<std::string> columns_;
  ExtraValues extraValues_;
  bool ofSurface_;
  bool flipNormals_;
  bool json_ = false;
  /// What comes before the next row.
  std::string lead_;
};

}  // namespace carreau::app
