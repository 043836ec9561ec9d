#include "experiments/batch/plan.hpp"

#include <algorithm>
#include <numeric>

#include "core/input_error.hpp"
#include "experiments/config/config_file.hpp"
#include "experiments/config/options.hpp"
#include "experiments/config/yaml_settings.hpp"
#include "experiments/embedded_files.hpp"
#include "experiments/fmt_join.hpp"
#include "experiments/outputs/xml_text.hpp"
#include "experiments/report/sweep_results.hpp"
#include "scenes/readers/input_file.hpp"

namespace racer {
namespace {

[[noreturn]] void refuse(const Setting& setting, const std::string& message) {
  throw InputError(setting.origin.empty() ? message : setting.origin + ": " + message);
}

/// The sweep decides these for each run.
bool belongsToSweep(const Setting& setting) {
  const std::string key = canonicalKey(setting.key);
  return key == "seed" || key == "threads" || key == "out" || key == "force" || key == "json";
}

/// Puts the contents of a `config` file in its place, before the settings beside it.
std::vector<Setting> plannedSettings(const std::vector<Setting>& written) {
  std::vector<Setting> settings;
  for (const Setting& setting : written) {
    const std::string key = canonicalKey(setting.key);
    if (key == "seed" || key == "seeds") {
      refuse(setting,
             "give the seeds at the top level of the plan, as 'seeds: 20' or 'seeds: [3, 7]'");
    }
    if (belongsToSweep(setting)) {
      refuse(setting,
             key + " has no place in a plan; remove it, and give the sweep --out or --jobs");
    }
    if (key != "config") {
      settings.push_back(setting);
      continue;
    }
    std::vector<Setting> included = readConfigFile(pathFrom(setting.folder, setting.value));
    std::erase_if(included, belongsToSweep);
    settings.insert(settings.begin(), included.begin(), included.end());
  }
  return settings;
}

bool axisSets(const PlanAxis& axis, const std::string& key) {
  return std::ranges::any_of(axis.choices, [&](const PlanChoice& choice) {
    return std::ranges::any_of(choice.settings, [&](const Setting& setting) {
      return canonicalKey(setting.key) == canonicalKey(key);
    });
  });
}

/// A legacy code page cannot be told from its bytes, and would garble the report.
std::string shownText(const Setting& setting) {
  if (printableText(setting.value) == setting.value) return setting.value;
  refuse(setting, setting.key + " is not one line of UTF-8 text; save the plan as UTF-8");
}

/// Two studies were released under other names.
std::string presentStudyName(const std::string& typed) {
  const std::string name = lowerCase(typed);
  if (name == "targets-reference") return "reference";
  return name == "targets-generated" ? "generated" : name;
}

class PlanReader {
 public:
  explicit PlanReader(const std::filesystem::path& path) : yaml_(path), plan_{path.stem()} {}

  SweepPlan read(const std::filesystem::path& path) {
    for (const YAML::Node& document : documentsOf(path)) {
      if (!document.IsMap()) yaml_.fail(document, "expected 'base:', 'axes:' and 'seeds:'");
      for (const auto& entry : document) readSection(entry.first, entry.second);
    }
    if (sections_.empty()) {
      throw InputError(inQuotes(path.string()) +
                       " is empty; give it 'base:', 'axes:' and 'seeds:'");
    }
    return std::move(plan_);
  }

 private:
  /// A file wins over the study of the same name. A folder does not: it may be the sweep's own.
  [[nodiscard]] std::vector<YAML::Node> documentsOf(const std::filesystem::path& path) const {
    std::error_code error;
    const bool is_file = exists(path, error) && !is_directory(path, error);
    if (is_file || path.has_extension() || path.has_parent_path()) return yaml_.documents();
    for (const EmbeddedFile& study : studyPlans()) {
      if (study.name == presentStudyName(path.string()))
        return YAML::LoadAll(std::string(study.text));
    }
    throw InputError(fmt::format("{} is no plan file and no study; the studies are: {}",
                                 inQuotes(path.string()), fmt::join(studyNames(), ", ")));
  }

  void readSection(const YAML::Node& key, const YAML::Node& value) {
    const std::vector<std::string> names = {"base",  "axes",    "seeds",
                                            "title", "against", "format_version"};
    const std::string name = lowerCase(key.Scalar());
    if (std::ranges::find(names, name) == names.end()) {
      yaml_.fail(key, "unknown section " + inQuotes(key.Scalar()) + "; did you mean " +
                          inQuotes(nearestChoice(name, names)) +
                          "? Options and parameters go under 'base:' or 'axes:'");
    }
    if (!sections_.insert(name).second) yaml_.fail(key, name + " is set twice; remove one");
    if (name == "seeds") return readSeeds(key, value);
    if (name == "title" || name == "against" || name == "format_version") {
      yaml_.addValue(name, key, value);
      std::string& text = name == "against" ? plan_.against : plan_.title;
      for (const Setting& setting : yaml_.take()) text = shownText(setting);
    } else if (name == "base" && !value.IsNull()) {
      yaml_.addMap(value);
      plan_.base = plannedSettings(yaml_.take());
    } else if (!value.IsNull()) {
      readAxes(value, "", 0);
    }
  }

  Setting settingOf(const std::string& key, const YAML::Node& place, const YAML::Node& value) {
    yaml_.addValue(key, place, value);
    const std::vector<Setting> settings = yaml_.take();
    if (settings.empty()) yaml_.fail(place, key + " belongs at the top level; move it there");
    return settings.front();
  }

  void readSeeds(const YAML::Node& key, const YAML::Node& value) {
    if (!value.IsSequence()) {
      plan_.seeds = firstSeeds(settingOf("seeds", key, value));
      return;
    }
    std::set<std::uint64_t> seeds;
    for (const YAML::Node& item : value) {
      const std::uint64_t seed = makeConfig(std::array{settingOf("seed", key, item)}).mission.seed;
      if (!seeds.insert(seed).second) yaml_.fail(item, "a seed is listed twice; remove one");
    }
    if (seeds.empty()) yaml_.fail(key, "the list of seeds is empty; write 'seeds: 20'");
    plan_.seeds.assign(seeds.begin(), seeds.end());
  }

  void readAxes(const YAML::Node& map, const std::string& prefix, int depth) {
    if (!map.IsMap())
      yaml_.fail(map, "expected lines of 'key: [values]', such as 'drones: [2, 4]'");
    for (const auto& entry : map) {
      yaml_.count(entry.first, depth);
      const std::string key = prefix + entry.first.Scalar();
      if (entry.second.IsMap()) {
        readAxes(entry.second, key + '.', depth + 1);
      } else {
        readAxis(key, entry.first, entry.second);
      }
    }
  }

  void readAxis(const std::string& key, const YAML::Node& place, const YAML::Node& values) {
    PlanAxis axis{canonicalKey(key), {}};
    if (values.IsSequence()) {
      for (const YAML::Node& value : values) addChoice(axis, place, value);
    } else {
      checkIsOneValue(key, place, values.Scalar());
      addChoice(axis, place, values);
    }
    if (axis.choices.empty()) yaml_.fail(place, key + " has no values; give some or remove it");
    if (isOutcomeColumn(axis.name) || axis.name == "seed" || axis.name.empty()) {
      yaml_.fail(place, inQuotes(key) + " cannot name an axis; choose another name");
    }
    for (const PlanAxis& earlier : plan_.axes) checkApart(earlier, axis, place);
    plan_.axes.push_back(std::move(axis));
  }

  void checkIsOneValue(const std::string& key, const YAML::Node& place,
                       const std::string& text) const {
    if (std::ranges::count(text, ',') != 1 || text.find_first_not_of("+-,0123456789") != text.npos)
      return;
    yaml_.fail(place, key + " may be two values or one with a decimal comma; write [" + text +
                          "] or a decimal point");
  }

  void addChoice(PlanAxis& axis, const YAML::Node& place, const YAML::Node& value) {
    PlanChoice choice;
    if (value.IsMap()) {
      choice = readNamedChoice(value);
    } else {
      const Setting setting = settingOf(axis.name, place, value);
      choice = {lowerCase(setting.value) == ".inf" ? "inf" : setting.value,
                plannedSettings({setting})};
    }
    for (const PlanChoice& earlier : axis.choices) {
      if (!sameLabel(earlier.label, choice.label)) continue;
      yaml_.fail(place, axis.name + " lists " + inQuotes(choice.label) + " twice; remove one");
    }
    axis.choices.push_back(std::move(choice));
  }

  PlanChoice readNamedChoice(const YAML::Node& map) {
    yaml_.addMap(map);
    std::vector<Setting> settings = yaml_.take();
    const auto name = std::ranges::find_if(
        settings, [](const Setting& setting) { return lowerCase(setting.key) == "name"; });
    if (name == settings.end()) {
      yaml_.fail(map, "a group of settings needs a name, as in {name: small, drones: 2}");
    }
    const std::string label = shownText(*name);
    settings.erase(name);
    return {label, plannedSettings(settings)};
  }

  /// One axis would hide the other, and the tables would show a value that was never flown.
  void checkApart(const PlanAxis& earlier, const PlanAxis& axis, const YAML::Node& place) const {
    if (earlier.name == axis.name) yaml_.fail(place, axis.name + " is an axis twice; remove one");
    for (const PlanChoice& choice : axis.choices) {
      for (const Setting& setting : choice.settings) {
        if (!axisSets(earlier, setting.key)) continue;
        refuse(setting, "the axes " + earlier.name + " and " + axis.name + " both set " +
                            setting.key + "; keep it in one");
      }
    }
  }

  YamlSettings yaml_;
  SweepPlan plan_;
  std::set<std::string> sections_;
};

}  // namespace

SweepPlan readPlan(const std::filesystem::path& path) { return PlanReader(path).read(path); }

std::vector<std::string> studyNames() {
  std::vector<std::string> names(studyPlans().size());
  std::ranges::transform(studyPlans(), names.begin(), &EmbeddedFile::name);
  return names;
}

void addToBase(SweepPlan& plan, const Setting& setting) {
  for (const Setting& added : plannedSettings({setting})) {
    for (const PlanAxis& axis : plan.axes) {
      if (!axisSets(axis, added.key)) continue;
      refuse(added, "the plan's axis " + axis.name + " sets " + added.key + "; change it there");
    }
    plan.base.push_back(added);
  }
}

std::vector<std::uint64_t> firstSeeds(const Setting& count) {
  int number = 0;
  try {
    Parameter{count.key, &number, "", {1, kMaxSweepRuns}, ""}.assign(count.value);
  } catch (const InputError& error) {
    refuse(count, error.what());
  }
  std::vector<std::uint64_t> seeds(number);
  std::iota(seeds.begin(), seeds.end(), 1);
  return seeds;
}

std::string canonicalKey(std::string_view key) {
  std::string name = lowerCase(key);
  const Option* option = findOption(name);
  if (option == nullptr) option = optionFor({name, {}, "", {}, ""});
  return option == nullptr ? name : std::string(option->name);
}

}  // namespace racer
