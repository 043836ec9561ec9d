include(CMakePackageConfigHelpers)

set(generated ${PROJECT_BINARY_DIR}/generated)
set(data_dir ${CMAKE_INSTALL_DATADIR}/racer_sim)
set(package_dir ${CMAKE_INSTALL_LIBDIR}/cmake/racer_sim)

# Libraries outside the system's folders, such as conda's, must still be found once installed.
set_target_properties(racer_sim racer_api PROPERTIES INSTALL_RPATH_USE_LINK_PATH ON)

# The program holds its presets, studies and pages. These copies are there to be read and changed.
install(TARGETS racer_sim)
install(DIRECTORY experiments/studies examples DESTINATION ${data_dir})
install(PROGRAMS scripts/cluster/sweep.sbatch scripts/cluster/sweep_parallel.sh
        DESTINATION ${data_dir}/cluster)

# The library links its dependencies privately, so the package needs to find none of them.
install(TARGETS racer_api EXPORT racer_sim INCLUDES DESTINATION ${CMAKE_INSTALL_INCLUDEDIR})
install(DIRECTORY api/include/racer_sim TYPE INCLUDE)
install(EXPORT racer_sim NAMESPACE racer_sim:: FILE racer_simConfig.cmake
        DESTINATION ${package_dir})
write_basic_package_version_file(${generated}/racer_simConfigVersion.cmake
                                 COMPATIBILITY SameMajorVersion)
install(FILES ${generated}/racer_simConfigVersion.cmake DESTINATION ${package_dir})

# Installs what the program prints for the given options as `name`, in each of the folders.
function(racer_install_printed name options)
  add_custom_command(OUTPUT ${generated}/${name} COMMAND racer_sim ${options} > ${generated}/${name}
                     DEPENDS racer_sim VERBATIM)
  target_sources(racer_manual PRIVATE ${generated}/${name})
  foreach(folder IN LISTS ARGN)
    install(FILES ${generated}/${name} DESTINATION ${folder})
  endforeach()
endfunction()

add_custom_target(racer_manual ALL)
racer_install_printed(racer_sim.1 --man-page ${CMAKE_INSTALL_MANDIR}/man1)
racer_install_printed(racer_sim.bash --completion=bash
                      ${CMAKE_INSTALL_DATADIR}/bash-completion/completions)
# Under /usr, Debian's zsh reads only the second folder.
racer_install_printed(_racer_sim --completion=zsh ${CMAKE_INSTALL_DATADIR}/zsh/site-functions
                      ${CMAKE_INSTALL_DATADIR}/zsh/vendor-completions)

install(FILES README.md CHANGELOG.md CITATION.cff LICENSE TYPE DOC)
install(DIRECTORY docs TYPE DOC)
install(FILES LICENSE TYPE DOC RENAME copyright)

# The code of these is compiled in. A system without Debian's notices gets that of three.js alone.
set(licence_dir ${CMAKE_INSTALL_DOCDIR}/licences)
install(FILES web/replay/three-licence.txt DESTINATION ${licence_dir} RENAME three.js.txt)
foreach(package libboost-dev libcli11-dev libeigen3-dev libfmt-dev libhwy-dev libspdlog-dev
                nlohmann-json3-dev)
  if(EXISTS /usr/share/doc/${package}/copyright)
    file(REAL_PATH /usr/share/doc/${package}/copyright notice)
    install(FILES ${notice} DESTINATION ${licence_dir} RENAME ${package}.txt)
  endif()
endforeach()
