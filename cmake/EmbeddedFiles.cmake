find_file(RACER_THREE_JS three.min.js
          PATHS /usr/share /usr/local/share ${PROJECT_SOURCE_DIR}
          PATH_SUFFIXES javascript/three nodejs/three/build node_modules/three/build
          NO_CMAKE_FIND_ROOT_PATH
          DOC "The three.min.js that replay.html embeds; tested with release 111")
if(NOT EXISTS "${RACER_THREE_JS}")
  message(FATAL_ERROR "three.js was not found. Install Debian's libjs-three, or run 'npm ci' "
                      "in the checkout, or add -DRACER_THREE_JS=/path/to/build/three.min.js")
endif()

# Compiles the sources of the pages, three.js and the study plans into `target`.
function(racer_embed_files target)
  file(GLOB pages CONFIGURE_DEPENDS ${PROJECT_SOURCE_DIR}/web/replay/*
       ${PROJECT_SOURCE_DIR}/web/report/*)
  list(FILTER pages INCLUDE REGEX "\\.(css|html|js|txt)$")
  file(GLOB studies CONFIGURE_DEPENDS ${PROJECT_SOURCE_DIR}/experiments/studies/*.yaml)
  set(script ${CMAKE_CURRENT_FUNCTION_LIST_DIR}/WriteEmbeddedFiles.cmake)
  set(source ${PROJECT_BINARY_DIR}/generated/embedded_files.cpp)
  add_custom_command(
    OUTPUT ${source}
    COMMAND ${CMAKE_COMMAND} -DOUTPUT=${source} -DWEB=${PROJECT_SOURCE_DIR}/web
            -DTHREE_JS=${RACER_THREE_JS} "-DPAGES=${pages}" "-DSTUDIES=${studies}" -P ${script}
    DEPENDS ${script} ${pages} ${studies} ${RACER_THREE_JS}
    COMMENT "Embedding the pages and the studies"
    VERBATIM)
  target_sources(${target} PRIVATE ${source})
endfunction()
