find_file(RACER_THREE_JS three.min.js
          PATHS /usr/share /usr/local/share
          PATH_SUFFIXES javascript/three nodejs/three/build
          DOC "The three.min.js that replay.html embeds; tested with release 111")
if(NOT EXISTS "${RACER_THREE_JS}")
  message(FATAL_ERROR "three.js was not found. Install Debian's libjs-three, or unpack npm's "
                      "three@0.111.0 and add -DRACER_THREE_JS=/path/to/build/three.min.js")
endif()

# Compiles the sources of the pages and three.js into `target`, as `webFiles()`.
function(racer_embed_web_files target)
  file(GLOB files CONFIGURE_DEPENDS ${PROJECT_SOURCE_DIR}/web/replay/*
       ${PROJECT_SOURCE_DIR}/web/report/*)
  list(FILTER files INCLUDE REGEX "\\.(css|html|js|txt)$")
  set(script ${CMAKE_CURRENT_FUNCTION_LIST_DIR}/WriteWebFiles.cmake)
  set(source ${PROJECT_BINARY_DIR}/generated/web_files.cpp)
  add_custom_command(
    OUTPUT ${source}
    COMMAND ${CMAKE_COMMAND} -DOUTPUT=${source} -DFOLDER=${PROJECT_SOURCE_DIR}/web
            -DTHREE_JS=${RACER_THREE_JS} "-DFILES=${files}" -P ${script}
    DEPENDS ${script} ${files} ${RACER_THREE_JS}
    COMMENT "Embedding the pages"
    VERBATIM)
  target_sources(${target} PRIVATE ${source})
endfunction()
