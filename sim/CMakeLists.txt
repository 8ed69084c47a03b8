find_package(PkgConfig REQUIRED)
find_package(Threads REQUIRED)
find_package(TBB REQUIRED)
find_package(fmt REQUIRED)
find_package(assimp REQUIRED)
find_package(nlohmann_json REQUIRED)
find_package(ZLIB REQUIRED)
pkg_check_modules(SIM_PACKAGES REQUIRED IMPORTED_TARGET bullet-float64 libhwy libzstd libxxhash tomlplusplus)

file(GLOB_RECURSE sources CONFIGURE_DEPENDS *.cpp)
if(WAVETANK_HAS_CUDA)
    list(FILTER sources EXCLUDE REGEX "compute/cuda/absent.cpp$")
    list(APPEND sources compute/cuda/runtime.cu)
endif()

add_library(wavetank_sim STATIC ${sources})
add_library(wavetank::sim ALIAS wavetank_sim)
wavetank_compile_options(wavetank_sim)
target_include_directories(wavetank_sim PUBLIC $<BUILD_INTERFACE:${PROJECT_SOURCE_DIR}>)
target_link_libraries(wavetank_sim
    PUBLIC fmt::fmt
    PRIVATE Threads::Threads TBB::tbb assimp::assimp nlohmann_json::nlohmann_json ZLIB::ZLIB PkgConfig::SIM_PACKAGES)

if(WAVETANK_HAS_CUDA)
    target_compile_definitions(wavetank_sim PUBLIC WT_HAS_CUDA)
    foreach(folder compute geometry fluid boundary solid surface world)
        wavetank_device_kernels(wavetank_sim sim/${folder})
    endforeach()
endif()
