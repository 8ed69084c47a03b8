# `cmake --install`, find_package(wavetank), and CPack's .deb and tarball.
include(GNUInstallDirs)
include(CMakePackageConfigHelpers)
set(packaging ${PROJECT_SOURCE_DIR}/packaging)

install(TARGETS wavetank)
install(FILES ${packaging}/wavetank.desktop DESTINATION ${CMAKE_INSTALL_DATADIR}/applications)
install(FILES ${packaging}/wavetank.svg DESTINATION ${CMAKE_INSTALL_DATADIR}/icons/hicolor/scalable/apps)
install(FILES ${packaging}/wavetank.1 DESTINATION ${CMAKE_INSTALL_MANDIR}/man1)
install(FILES LICENSE DESTINATION ${CMAKE_INSTALL_DOCDIR} RENAME copyright)
install(FILES README.md DESTINATION ${CMAKE_INSTALL_DOCDIR} OPTIONAL)
install(DIRECTORY docs examples assets/scenes DESTINATION ${CMAKE_INSTALL_DOCDIR})

set(config_folder ${CMAKE_INSTALL_LIBDIR}/cmake/wavetank)
set_target_properties(wavetank_sim PROPERTIES EXPORT_NAME sim)
target_compile_features(wavetank_sim INTERFACE cxx_std_20)
install(TARGETS wavetank_sim EXPORT wavetank INCLUDES DESTINATION ${CMAKE_INSTALL_INCLUDEDIR}/wavetank)
install(DIRECTORY sim DESTINATION ${CMAKE_INSTALL_INCLUDEDIR}/wavetank FILES_MATCHING PATTERN *.hpp)
install(EXPORT wavetank NAMESPACE wavetank:: FILE wavetank-targets.cmake DESTINATION ${config_folder})
if(WAVETANK_HAS_CUDA)
    # So that programs link with no CUDA toolkit at hand.
    get_filename_component(cuda_runtime ${CUDA_cudart_static_LIBRARY} REALPATH)
    install(FILES ${cuda_runtime} DESTINATION ${CMAKE_INSTALL_LIBDIR}/wavetank RENAME libcudart_static.a)
endif()
configure_package_config_file(${packaging}/wavetank-config.cmake.in wavetank-config.cmake
    INSTALL_DESTINATION ${config_folder} PATH_VARS CMAKE_INSTALL_LIBDIR)
write_basic_package_version_file(wavetank-config-version.cmake COMPATIBILITY SameMinorVersion)
install(FILES ${PROJECT_BINARY_DIR}/wavetank-config.cmake ${PROJECT_BINARY_DIR}/wavetank-config-version.cmake
    DESTINATION ${config_folder})

set(CPACK_GENERATOR DEB TGZ)
set(CPACK_PACKAGE_CONTACT "The wavetank authors")
set(CPACK_PACKAGE_DESCRIPTION "Water, floating bodies, soft solids and melting, simulated on the CPU or with CUDA.")
set(CPACK_RESOURCE_FILE_LICENSE ${PROJECT_SOURCE_DIR}/LICENSE)
set(CPACK_STRIP_FILES ON)
set(CPACK_DEBIAN_FILE_NAME DEB-DEFAULT)
set(CPACK_DEBIAN_PACKAGE_SECTION science)
set(CPACK_DEBIAN_PACKAGE_SHLIBDEPS ON)
set(CPACK_DEBIAN_PACKAGE_RECOMMENDS "ffmpeg, fonts-dejavu-core, libegl-mesa0, libgl1-mesa-dri")
set(CPACK_DEBIAN_PACKAGE_SUGGESTS "libassimp-dev, libbullet-dev, libfmt-dev, libhwy-dev, libtbb-dev, \
libtomlplusplus-dev, libxxhash-dev, libzstd-dev, nlohmann-json3-dev, zlib1g-dev")
include(CPack)
