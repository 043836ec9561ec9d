# A script that writes to OUTPUT a C++ source holding THREE_JS, and FILES by their paths in FOLDER.

function(add_entry name path)
  file(READ ${path} text)
  set(entries "${entries}    {\"${name}\", R\"racer_web_file(${text})racer_web_file\"sv},\n"
      PARENT_SCOPE)
endfunction()

add_entry(three.min.js ${THREE_JS})
foreach(path IN LISTS FILES)
  file(RELATIVE_PATH name ${FOLDER} ${path})
  add_entry(${name} ${path})
endforeach()

file(WRITE ${OUTPUT} "#include \"experiments/outputs/web_files.hpp\"

using namespace std::string_view_literals;

static constexpr racer::WebFile kFiles[] = {
${entries}};

std::span<const racer::WebFile> racer::webFiles() { return kFiles; }
")
