// bms rotate
#include "bms/frames/rotating_frames.hpp"
#include "bms/io/write_rotating.hpp"
#include "bms/waveform/derived_fields.hpp"
#include "cli/apply.hpp"
#include "cli/commands.hpp"
#include "cli/input.hpp"
#include "cli/output.hpp"

namespace bms::cli {
namespace {

/// The frame that the options ask for.
class ChosenFrame {
 public:
  explicit ChosenFrame(const Arguments& arguments) {
    const Argument& to = *arguments.find("--to");
    if (to.value == "inertial") to.refuse("bms convert brings a file back to the inertial frame");
    if (to.value != "corotating" && to.value != "coprecessing") {
      to.refuse("choose corotating or coprecessing");
    }
    type_ = to.value == "corotating" ? FrameType::corotating : FrameType::coprecessing;
    const auto only_for = [&](const char* option, const std::string& frame) {
      const Argument* given = arguments.find(option);
      if (given != nullptr && to.value != frame) given->refuse("that is for --to " + frame);
    };
    only_for("--align-axis", "corotating");
    only_for("--stop", "coprecessing");
    only_for("--min-gap", "coprecessing");

    const auto read_shared = [&](auto& options) {
      options.max_jitter = arguments.number("--max-jitter").value_or(options.max_jitter);
      options.noise_floor = arguments.number("--noise-floor").value_or(options.noise_floor);
      options.spline_degree = arguments.integer("--spline-degree").value_or(options.spline_degree);
      options.threads = arguments.integer("--threads").value_or(options.threads);
    };
    read_shared(corotating_);
    read_shared(coprecessing_);
    corotating_.align_axis = given_window(arguments, "--align-axis");
    coprecessing_.stop = given_window(arguments, "--stop");
    coprecessing_.min_gap = arguments.number("--min-gap").value_or(coprecessing_.min_gap);
    if (const auto name = arguments.text("--frame-of")) source_ = field_named(*name);
  }

  template <class Fields>
  Rotating<Fields> apply(const Fields& fields) const {
    const AnyWaveformView source = source_among(detail::views_of(fields));
    return detail::in_frame(fields,
                            type_ == FrameType::corotating
                                ? corotating_frame(source, corotating_)
                                : coprecessing_frame(source, coprecessing_),
                            type_, corotating_.threads);
  }

 private:
  AnyWaveformView source_among(const std::vector<AnyWaveformView>& fields) const {
    AnyWaveformView leading = detail::leading_field(fields);
    if (!source_) return leading;
    const auto found = std::ranges::find(fields, *source_, &AnyWaveformView::field);
    if (found != fields.end()) return *found;
    if (*source_ == field_info<News>() && leading.field() == field_info<Strain>()) {
      return news_of(Waveform<Strain>(leading.copy()), corotating_.spline_degree);
    }
    const auto name = [](const AnyWaveformView& view) { return view.field().name; };
    detail::fail<InsufficientData>("the input has no ", source_->name,
                                   " to take the frame of, only ",
                                   detail::separated(fields, ", ", name));
  }

  FrameType type_;
  CorotatingOptions corotating_;
  CoprecessingOptions coprecessing_;
  std::optional<FieldInfo> source_;
};

int run_rotate(const Arguments& arguments) {
  const ChosenFrame frame(arguments);
  const ReadOptions reading = read_options(arguments);
  const std::optional<TimeRange> window = given_window(arguments);
  const auto files = arguments.operands();
  const auto inputs = std::span(files).first(files.size() - 1);

  std::vector<Argument> as_nrar = arguments.in_order();
  as_nrar.push_back({"--format", "nrar"});
  WriteOptions writing = write_options(Arguments(std::move(as_nrar)), inputs.front());
  writing.inputs.assign(inputs.begin(), inputs.end());
  check_output(files.back(), writing);

  const Data data = cut_to_window(read_input(inputs, reading, Purpose::copy), window).data;
  std::visit([&](const auto& fields) { write(files.back(), frame.apply(fields), writing); }, data);
  return 0;
}

}  // namespace

Command rotate_command() {
  const CoprecessingOptions usual;
  const OptionGroup frame{
      "Frame",
      {{"--to", "FRAME", "corotating or coprecessing.", Occurs::once},
       {"--frame-of", "FIELD",
        "The field that defines the frame; a strain also offers its news. Default: the only one, "
        "or else the strain, the shear, the news or psi4."},
       {"--stop", "T1,T2", "Slow the coprecessing frame from time T1, to rest at time T2."},
       {"--align-axis", "T1,T2",
        "Put the corotating frame's z axis along the mean orbital axis of these times."},
       {"--min-gap", "G",
        detail::text("The least relative gap between eigenvalues that defines the coprecessing "
                     "axis. Default: ",
                     usual.min_gap, '.')},
       {"--max-jitter", "ANGLE",
        detail::text("A frame that jitters by more radians than this from sample to sample is "
                     "taken as noise. Default: ",
                     usual.max_jitter, '.')},
       {"--noise-floor", "F",
        detail::text("The field is taken as noise once it stays below F times its peak. Default: ",
                     usual.noise_floor, '.')},
       {"--spline-degree", "N", detail::text("3, 5 or 7. Default: ", usual.spline_degree, '.')}}};
  const OptionGroup output{"Output",
                           {{"--output-group", "NAME", "The group to write. Default: the root."},
                            force_option(),
                            threads_option()}};
  return {.name = "rotate",
          .operands = {"IN...", "OUT"},
          .summary = "Write a waveform in its corotating or coprecessing frame",
          .description =
              "Writes the modes of IN in a rotating frame that they define, as an NRAR file that "
              "stores the frame too. scri and sxs read both. Every bms command reads such a file "
              "back into the inertial frame. A warning names any times at which the frame is "
              "ill-defined.",
          .groups = {frame, input_group({cut_option()}), output},
          .examples = {"bms rotate Strain_N2.h5 out.h5 --to corotating",
                       "bms rotate h.h5 out.h5 --to coprecessing --frame-of news --stop 9410,9460"},
          .run = run_rotate};
}

}  // namespace bms::cli
