#if RACER_HAS_SDFORMAT
#include "scenes/readers/gazebo/sdf_document.hpp"

#include <fstream>
#include <sdf/Console.hh>
#include <sdf/Exception.hh>
#include <sdf/ParserConfig.hh>
#include <sdf/parser.hh>

#include "scenes/readers/input_file.hpp"

namespace racer {
namespace {

/// libsdformat takes included models only as files, which last as long as this.
class IncludedFiles {
 public:
  IncludedFiles() = default;
  IncludedFiles(const IncludedFiles&) = delete;
  IncludedFiles& operator=(const IncludedFiles&) = delete;
  ~IncludedFiles() {
    std::error_code error;
    if (!folder_.empty()) std::filesystem::remove_all(folder_, error);
  }

  void add(const std::string& name, const std::string& text) {
    if (folder_.empty()) {
      std::string pattern = std::filesystem::temp_directory_path() / "racer_sim-XXXXXX";
      if (mkdtemp(pattern.data()) == nullptr) throw std::runtime_error("cannot create " + pattern);
      folder_ = pattern;
    }
    if (!(std::ofstream(pathOf(name)) << text << std::flush)) {
      throw std::runtime_error("cannot write " + pathOf(name));
    }
  }
  [[nodiscard]] std::string pathOf(const std::string& name) const { return folder_ / name; }

 private:
  std::filesystem::path folder_;
};

/// Keeps libsdformat's own messages off the terminal while it lives.
class CapturedConsole {
 public:
  CapturedConsole() : usual_(console().GetStream()) { console().SetStream(&text_); }
  CapturedConsole(const CapturedConsole&) = delete;
  CapturedConsole& operator=(const CapturedConsole&) = delete;
  ~CapturedConsole() { console().SetStream(usual_); }

  [[nodiscard]] std::string firstError() const {
    const std::string text = text_.str();
    const std::size_t prefix_end = text.find("[0m ", text.find("Error"));
    return prefix_end == std::string::npos ? "" : text.substr(prefix_end + 4);
  }

 private:
  static sdf::Console::ConsoleStream& console() { return sdf::Console::Instance()->GetMsgStream(); }

  std::ostringstream text_;
  std::ostream* usual_;
};

std::vector<sdf::ElementPtr> childrenOf(const sdf::ElementPtr& element) {
  std::vector<sdf::ElementPtr> children;
  for (sdf::ElementPtr child = element->GetFirstElement(); child; child = child->GetNextElement()) {
    children.push_back(child);
  }
  return children;
}

void listNamedFrames(const sdf::ElementPtr& element, std::set<std::string>& frames) {
  for (const char* key : {"relative_to", "attached_to", "placement_frame"}) {
    if (!element->HasAttribute(key)) continue;
    const std::string name = element->GetAttribute(key)->GetAsString();
    frames.insert(name.substr(name.rfind(':') + 1));
  }
  for (const sdf::ElementPtr& child : childrenOf(element)) listNamedFrames(child, frames);
}

/// A joint matters only as a frame. Old files repeat the names of shapes, which nothing refers to.
void prune(const sdf::ElementPtr& element, const std::set<std::string>& frames) {
  int shapes = 0;
  for (const sdf::ElementPtr& child : childrenOf(element)) {
    const std::string& kind = child->GetName();
    if (kind == "joint" && !frames.contains(child->Get<std::string>("name"))) {
      element->RemoveChild(child);
      continue;
    }
    if ((kind == "collision" || kind == "visual") && child->HasAttribute("name")) {
      child->GetAttribute("name")->SetFromString(kind + '_' + std::to_string(shapes++));
    }
    prune(child, frames);
  }
}

}  // namespace

void checkSdfErrors(const sdf::Errors& errors) {
  for (const sdf::Error& error : errors) {
    if (error.Code() == sdf::ErrorCode::MODEL_WITHOUT_LINK) continue;
    throw InputError("libsdformat reports " + excerpt(error.Message(), 300));
  }
}

void loadSdf(const WorldSource& source, sdf::Root& root) {
  const CapturedConsole console;
  IncludedFiles files;
  for (const auto& [name, text] : source.includes) files.add(name, text);
  sdf::ParserConfig config;
  config.SetFindCallback([&](const std::string& uri) {
    return source.includes.contains(uri) ? files.pathOf(uri) : std::string();
  });
  try {
    const auto document = std::make_shared<sdf::SDF>();
    sdf::init(document);
    sdf::Errors errors;
    if (!sdf::readString(source.text, config, document, errors) || !errors.empty()) {
      // Its list of errors may say only which element failed, and its console why.
      const std::string cause = console.firstError();
      if (cause.empty()) checkSdfErrors(errors);
      throw InputError("libsdformat reports " + excerpt(cause, 300));
    }
    std::set<std::string> frames;
    listNamedFrames(document->Root(), frames);
    prune(document->Root(), frames);
    checkSdfErrors(root.Load(document, config));
  } catch (const sdf::Exception& error) {
    throw InputError("libsdformat reports " + excerpt(error.GetErrorStr(), 300));
  }
}

}  // namespace racer
#endif
