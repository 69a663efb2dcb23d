cmake_minimum_required(VERSION 3.25)

# VTK's package needs C as well.
project(Fulmen VERSION 0.1.0 LANGUAGES C CXX)

set(CMAKE_CXX_STANDARD 20)
set(CMAKE_CXX_STANDARD_REQUIRED ON)
set(CMAKE_CXX_EXTENSIONS OFF)
set(CMAKE_EXPORT_COMPILE_COMMANDS ON)
set(CMAKE_RUNTIME_OUTPUT_DIRECTORY ${PROJECT_BINARY_DIR}/bin)
if(NOT CMAKE_BUILD_TYPE)
    set(CMAKE_BUILD_TYPE Release CACHE STRING "Build type" FORCE)
endif()

find_program(CCACHE ccache)
if(CCACHE)
    # Without the sloppiness ccache passes over every file that uses a precompiled header. Its depend mode spares a
    # first build the extra run of the preprocessor.
    set(CMAKE_CXX_COMPILER_LAUNCHER env CCACHE_DEPEND=1 CCACHE_SLOPPINESS=pch_defines,time_macros ${CCACHE})
    add_compile_options($<$<CXX_COMPILER_ID:GNU>:-fpch-preprocess>)
endif()
find_program(MOLD mold)
if(MOLD)
    add_link_options(-fuse-ld=mold)
endif()

# Without fused multiply-adds every processor gives the same digits.
add_compile_options(-Wall -Wextra -Werror -ffp-contract=off -fno-math-errno)
add_compile_definitions(FULMEN_VERSION="${PROJECT_VERSION}")
include_directories(${PROJECT_SOURCE_DIR})

find_package(assimp 5.2 REQUIRED)
find_package(Boost 1.74 REQUIRED)
find_package(CLI11 REQUIRED)
find_package(Eigen3 3.4 REQUIRED)
find_package(fmt REQUIRED)
find_package(GDAL 3.6 CONFIG REQUIRED)
find_package(nlohmann_json REQUIRED)
find_package(OpenCASCADE CONFIG REQUIRED)
find_package(OpenGL REQUIRED COMPONENTS EGL)
find_package(TBB REQUIRED)
find_package(Qt6 6.4 REQUIRED COMPONENTS Network OpenGLWidgets Pdf Svg Test Widgets)
find_package(VTK 9.1 REQUIRED COMPONENTS CommonCore CommonDataModel glew IOXML RenderingCore RenderingOpenGL2)
find_package(yaml-cpp REQUIRED)
find_library(CHOLMOD cholmod REQUIRED)
find_path(CHOLMOD_HEADERS cholmod.h PATH_SUFFIXES suitesparse REQUIRED)
find_library(GMSH gmsh REQUIRED)
find_library(MESHOPTIMIZER meshoptimizer REQUIRED)
find_library(OPENBLAS openblas REQUIRED)
find_library(QPDF qpdf REQUIRED)
find_library(SECCOMP seccomp REQUIRED)
find_library(ZIP zip REQUIRED)

include(cmake/targets.cmake)
link_libraries(fmt::fmt)

add_subdirectory(core)
add_subdirectory(ui)
add_subdirectory(app)
add_subdirectory(installer)

enable_testing()
add_subdirectory(tests)
