// This library's side of the comparison with its peers. ours.py leaves a job in a folder, as
// job.json and raw arrays. This runs it, leaves the arrays that result, and prints its figures.
#include <omp.h>

#include <bms/bms.hpp>
#include <filesystem>
#include <fstream>
#include <iostream>
#include <nlohmann/json.hpp>

#include "peers/limits.hpp"
#include "support/memory.hpp"

namespace {

using namespace bms;
using nlohmann::json;

template <class T>
std::vector<T> load(const std::string& name) {
  std::vector<T> numbers(std::filesystem::file_size(name) / sizeof(T));
  std::ifstream(name, std::ios::binary)
      .read(reinterpret_cast<char*>(numbers.data()), std::ssize(std::as_bytes(std::span(numbers))));
  return numbers;
}

template <class Numbers>
void save(const std::string& name, const Numbers& numbers) {
  const auto bytes = std::as_bytes(std::span(numbers));
  std::ofstream(name, std::ios::binary)
      .write(reinterpret_cast<const char*>(bytes.data()), std::ssize(bytes));
}

/// The median seconds of each piece of work after a warm-up. They take turns, to share any drift.
template <class... Work>
std::vector<double> median_seconds(const json& job, Work... work) {
  std::vector<std::vector<double>> samples(sizeof...(Work));
  for (int repeat = -1; repeat < job["repeats"]; ++repeat) {
    auto own = samples.begin();
    const auto time = [&](auto& piece) {
      const double start = omp_get_wtime();
      piece();
      if (repeat >= 0) own++->push_back(omp_get_wtime() - start);
    };
    (time(work), ...);
  }
  std::vector<double> medians;
  for (std::vector<double>& own : samples) {
    std::ranges::sort(own);
    medians.push_back(own[own.size() / 2]);
  }
  return medians;
}

SpatialRotor rotor_of(const json& job) {
  const std::vector<double> q = job["rotation"];
  return normalized(quaternion(q[0], q[1], q[2], q[3]));
}

/// The job's element, in three factors or as a chain.
BmsElement element_of(const json& job, bool as_chain) {
  const auto modes = load<Complex>("alpha");
  Modes<0> alpha(static_cast<int>(std::sqrt(modes.size())) - 1);
  std::ranges::copy(modes, alpha.data().begin());
  const Eigen::Vector3d v(job["velocity"].get<std::vector<double>>().data());
  const SpatialRotor turn = rotor_of(job);
  if (!as_chain) return supertranslation(alpha) * lorentz_boost(v) * rotation(turn);

  // A chain of ten factors that is the same element, so that both need the same grid.
  const Modes<0> share = alpha / 4;
  const auto step = supertranslation(share);
  const auto turned = supertranslation(rotate_frame(share, turn));
  const auto half = rotation(turn) * turned * rotation(reverse(turn)) * step;
  return half * half * lorentz_boost(v) * rotation(turn);
}

json run_transform(const json& job) {
  const auto times = load<double>("times");
  std::vector<AnyWaveform> fields;
  double input_bytes = 0;
  for (const std::string name : job["fields"]) {
    const auto modes = load<Complex>(name);
    AnyWaveform& field = fields.emplace_back(field_named(name), times, job["ell_max"].get<int>());
    std::ranges::copy(modes, field.data().begin());
    input_bytes += static_cast<double>(field.data().size_bytes());
  }
  const AnyBundle data(std::move(fields));
  TransformOptions options{.spline_degree = job.value("spline_degree", 5),
                           .threads = job["threads"]};
  if (job.contains("rings")) {
    options.rings = job["rings"];
    options.estimate_errors = false;
  }
  if (std::filesystem::exists("output_times")) options.times = load<double>("output_times");

  const BmsElement g = element_of(job, false);
  std::optional<Transformed<AnyBundle>> result;
  json figures;
  figures["extra_bytes"] = bench::extra_bytes([&] { result = transform(data, g, options); });
  figures["input_bytes"] = input_bytes;
  figures["most_rings"] = result->report.most_rings;
  if (job.value("chain", false)) {
    const BmsElement chain = element_of(job, true);
    result = transform(data, chain, options);
    figures["factors"] = chain.factors().size();
    figures["seconds"] = median_seconds(
        job, [&] { transform(data, g, options); }, [&] { transform(data, chain, options); });
  } else {
    figures["seconds"] = median_seconds(job, [&] { transform(data, g, options); });
  }
  save("times.out", result->data.times());
  for (const AnyWaveform& field : result->data.fields())
    save(field.field().name + ".out", field.data());
  return figures;
}

json run_rotation(const json& job) {
  const auto modes = load<Complex>("modes");
  std::vector<Complex> rotated(modes.size());
  const auto seconds =
      median_seconds(job, [&] { rotate_frame(-2, job["ell_max"], rotor_of(job), modes, rotated); });
  save("modes.out", rotated);
  return {{"seconds", seconds}};
}

json run_harmonics(const json& job) {
  const int ell_max = job["ell_max"];
  const Grid grid = Grid::gauss_legendre(ell_max);
  const auto modes = load<Complex>("modes");
  std::vector<Complex> values(modes.size() / mode_count(2, ell_max) * grid.size());
  std::vector<Complex> back(modes.size());
  const auto seconds = median_seconds(job, [&] {
    const HarmonicTransform harmonics(grid, 2, ell_max);
    harmonics.synthesize(modes, values);
    harmonics.analyze(values, back);
  });
  save("values.out", values);
  save("modes.out", back);
  return {{"seconds", seconds}};
}

}  // namespace

int main() {
  const json job = json::parse(std::ifstream("job.json"));
  omp_set_num_threads(job["threads"]);
  json figures;
  if (job["case"] == "transform") figures = run_transform(job);
  if (job["case"] == "rotation") figures = run_rotation(job);
  if (job["case"] == "harmonics") figures = run_harmonics(job);
  if (job["case"] == "limits") {
    figures = {{"operations", bench::peak_operations()}, {"bandwidth", bench::peak_bandwidth()}};
  }
  figures["instruction_set"] = instruction_set();
  std::cout << figures << '\n';
}
