set(CPACK_GENERATOR DEB)
set(CPACK_PACKAGE_NAME racer-sim)
set(CPACK_PACKAGE_CONTACT "The racer_sim authors" CACHE STRING "The maintainer of the package")
set(CPACK_PACKAGE_DESCRIPTION
    "Each drone runs the RACER method, or a baseline, with a depth camera, quadrotor
dynamics and a lossy radio. Includes sweeps, reports, a replay for the browser,
and a C++ library for adding coordinators.")
set(CPACK_STRIP_FILES ON)
set(CPACK_DEBIAN_FILE_NAME DEB-DEFAULT)
set(CPACK_DEBIAN_PACKAGE_SECTION science)
set(CPACK_DEBIAN_PACKAGE_SHLIBDEPS ON)
set(CPACK_DEBIAN_PACKAGE_GENERATE_SHLIBS ON)
set(CPACK_DEBIAN_PACKAGE_GENERATE_SHLIBS_POLICY ">=")
set(CPACK_DEBIAN_PACKAGE_CONTROL_STRICT_PERMISSION ON)
# The package's folders must not depend on the builder's umask.
set(CPACK_INSTALL_DEFAULT_DIRECTORY_PERMISSIONS OWNER_READ OWNER_WRITE OWNER_EXECUTE GROUP_READ
                                                GROUP_EXECUTE WORLD_READ WORLD_EXECUTE)
include(CPack)
