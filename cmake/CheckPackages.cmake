# pip installs no system packages, so its build first says which are missing, all at once.
option(WAVETANK_CHECK_PACKAGES "Under pip, stop if Debian's packages are missing" ON)
if(NOT SKBUILD OR NOT WAVETANK_CHECK_PACKAGES)
    return()
endif()
execute_process(COMMAND bash -c "source cmake/packages.sh && command_for_missing \"\${library_packages[@]}\""
    WORKING_DIRECTORY ${CMAKE_CURRENT_SOURCE_DIR} OUTPUT_VARIABLE remedy OUTPUT_STRIP_TRAILING_WHITESPACE)
if(remedy)
    message(FATAL_ERROR "System packages are missing. Install them with\n  ${remedy}\n"
        "If these libraries come from elsewhere, set CMAKE_ARGS=-DWAVETANK_CHECK_PACKAGES=OFF for pip.")
endif()
