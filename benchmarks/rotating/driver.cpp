// This library's side of compare_rotating.py: benchmark_rotating FOLDER SPIN_WEIGHT SPLINE_DEGREE
// Reads the raw arrays times, modes and frame, and writes one for each task. Prints each task's
// least CPU time, on one thread if OMP_NUM_THREADS says so.
#include <algorithm>
#include <bms/frames/rotating_frames.hpp>
#include <ctime>
#include <filesystem>
#include <fstream>
#include <iostream>
#include <limits>
#include <string>
#include <vector>

namespace {

namespace fs = std::filesystem;

template <class T>
std::vector<T> load_raw(const fs::path& path) {
  std::vector<T> values(fs::file_size(path) / sizeof(T));
  std::ifstream(path, std::ios::binary)
      .read(reinterpret_cast<char*>(values.data()),
            static_cast<std::streamsize>(values.size() * sizeof(T)));
  return values;
}

template <class T>
void save_raw(const fs::path& path, const bms::Series<T>& series) {
  std::ofstream(path, std::ios::binary)
      .write(reinterpret_cast<const char*>(series.data()),
             static_cast<std::streamsize>(series.size() * sizeof(T)));
}

void save_raw(const fs::path& path, const bms::Rotating<bms::AnyWaveform>& data) {
  const auto modes = data.modes().data();
  std::ofstream(path, std::ios::binary)
      .write(reinterpret_cast<const char*>(modes.data()),
             static_cast<std::streamsize>(modes.size_bytes()));
}

void run_task(const fs::path& folder, const char* name, auto task) {
  save_raw(folder / name, task());
  double least = std::numeric_limits<double>::infinity();
  for (int turn = 0; turn < 5; ++turn) {
    const std::clock_t start = std::clock();
    const auto result = task();
    least = std::min(least, static_cast<double>(std::clock() - start) / CLOCKS_PER_SEC);
  }
  std::cout << name << ' ' << least << '\n';
}

}  // namespace

int main(int count, char** words) {
  using namespace bms;
  if (count != 4) {
    std::cerr << "usage: benchmark_rotating FOLDER SPIN_WEIGHT SPLINE_DEGREE\n";
    return 2;
  }
  const fs::path folder = words[1];
  const int degree = std::stoi(words[3]);
  const auto times = load_raw<double>(folder / "times");
  const auto modes = load_raw<Complex>(folder / "modes");
  const Series frame(times, load_raw<SpatialRotor>(folder / "frame"));
  const AnyWaveform f = AnyWaveformView({"field", std::stoi(words[2])}, times, modes).copy();

  const CorotatingOptions corotating{.spline_degree = degree};
  const CoprecessingOptions coprecessing{.spline_degree = degree};
  run_task(folder, "angular_velocity", [&] { return angular_velocity(f, degree); });
  run_task(folder, "corotating_frame", [&] { return corotating_frame(f, corotating); });
  run_task(folder, "coprecessing_frame", [&] { return coprecessing_frame(f, coprecessing); });
  run_task(folder, "to_corotating_frame", [&] { return to_corotating_frame(f, corotating); });
  run_task(folder, "to_coprecessing_frame", [&] { return to_coprecessing_frame(f, coprecessing); });
  run_task(folder, "rotate", [&] { return f | frame; });
}
