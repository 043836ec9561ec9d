# A script that writes to OUTPUT a C++ source holding THREE_JS, PAGES by their paths in WEB, and
# STUDIES by their names.

function(add_entry table name path)
  file(READ ${path} text)
  set(${table} "${${table}}    {\"${name}\", R\"racer_file(${text})racer_file\"sv},\n" PARENT_SCOPE)
endfunction()

add_entry(web_entries three.min.js ${THREE_JS})
foreach(path IN LISTS PAGES)
  file(RELATIVE_PATH name ${WEB} ${path})
  add_entry(web_entries ${name} ${path})
endforeach()
foreach(path IN LISTS STUDIES)
  cmake_path(GET path STEM name)
  add_entry(study_entries ${name} ${path})
endforeach()

file(WRITE ${OUTPUT} "#include \"experiments/embedded_files.hpp\"

using namespace std::string_view_literals;

static constexpr racer::EmbeddedFile kWebFiles[] = {
${web_entries}};
static constexpr racer::EmbeddedFile kStudyPlans[] = {
${study_entries}};

std::span<const racer::EmbeddedFile> racer::webFiles() { return kWebFiles; }
std::span<const racer::EmbeddedFile> racer::studyPlans() { return kStudyPlans; }
")
