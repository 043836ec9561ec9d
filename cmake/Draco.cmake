# Defines racer::draco. It is found by hand, as conda-forge's draco.pc has relative paths.
find_path(RACER_DRACO_INCLUDE draco/core/draco_version.h REQUIRED)
find_library(RACER_DRACO_LIBRARY draco REQUIRED)
file(STRINGS ${RACER_DRACO_INCLUDE}/draco/core/draco_version.h line REGEX "kDracoVersion.*=")
string(REGEX MATCH "[0-9]+\\.[0-9]+" draco_version "${line}")
if(draco_version VERSION_LESS 1.5)
  message(FATAL_ERROR "racer_sim needs Draco 1.5 or later, and this is ${draco_version}")
endif()
add_library(racer::draco UNKNOWN IMPORTED)
set_target_properties(racer::draco PROPERTIES IMPORTED_LOCATION ${RACER_DRACO_LIBRARY}
                                              INTERFACE_INCLUDE_DIRECTORIES ${RACER_DRACO_INCLUDE})
