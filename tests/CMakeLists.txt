# Every FOLDER/NAME_test.cpp is the test NAME. A folder's tests share the program FOLDER_tests, and NAME_test is a link
# to it that runs that file's cases. The files are compiled one by one, so their names cannot collide.

set(CMAKE_RUNTIME_OUTPUT_DIRECTORY ${CMAKE_CURRENT_BINARY_DIR})
add_compile_definitions(FULMEN_SOURCE="${PROJECT_SOURCE_DIR}" FULMEN_PROGRAM="$<TARGET_FILE:fulmen>")
set(FULMEN_TEST_SECONDS 900 CACHE STRING "After which a test counts as hung")

# QTest looks at which of Qt's modules are linked, so these must name the same ones as their users.
fulmen_precompile(fulmen_test_headers
    HEADERS <QJsonArray> <QJsonDocument> <QJsonObject> <QProcess> <QTemporaryDir> <QTest>
    LIBRARIES Qt6::Gui Qt6::Network Qt6::Test
    OPTIONS ${no_optimisation})
fulmen_precompile(fulmen_window_test_headers
    HEADERS <QComboBox> <QLabel> <QLineEdit> <QMainWindow> <QMessageBox> <QPushButton> <QTest> <QTreeWidget>
    LIBRARIES Qt6::OpenGLWidgets Qt6::Test
    OPTIONS ${no_optimisation})

# Fully optimised, since it holds the benchmarks' baselines.
fulmen_glob(sources support/*.cpp)
list(FILTER sources EXCLUDE REGEX "/(window_[^/]*|[^/]*_main)\\.cpp$")
add_library(fulmen_test_support STATIC)
fulmen_sources(fulmen_test_support ${sources})
target_link_libraries(fulmen_test_support PUBLIC fulmen_core Qt6::Gui Qt6::Test)
set_target_properties(fulmen_test_support PROPERTIES AUTOMOC ON AUTOGEN_ORIGIN_DEPENDS OFF)
add_dependencies(lint_inputs fulmen_test_support_autogen)

fulmen_glob(sources support/window_*.cpp)
list(FILTER sources EXCLUDE REGEX "_main\\.cpp$")
add_library(fulmen_test_window STATIC ${sources})
target_compile_options(fulmen_test_window PRIVATE ${no_optimisation})
target_precompile_headers(fulmen_test_window REUSE_FROM fulmen_window_test_headers)
target_link_libraries(fulmen_test_window PUBLIC fulmen_test_support fulmen_ui)

# The tests and the programs that they run, without benchmarks and screenshots.
add_custom_target(test_programs)

function(fulmen_test_program program main headers)
    add_executable(${program} support/${main}.cpp)
    target_compile_options(${program} PRIVATE ${no_optimisation})
    target_precompile_headers(${program} REUSE_FROM ${headers})
    target_link_libraries(${program} PRIVATE fulmen_test_support ${ARGN})
    fulmen_link_core_first(${program})
    add_dependencies(${program} fulmen-mesher fulmen-rasteriser fulmen-reader)
    add_dependencies(test_programs ${program})
endfunction()

# fulmen_test(NAME PROGRAM LABEL COMMAND...) also makes the target test-NAME, which builds what the test needs.
function(fulmen_test name program label)
    add_test(NAME ${name} COMMAND ${ARGN})
    set_tests_properties(${name} PROPERTIES LABELS ${label} TIMEOUT ${FULMEN_TEST_SECONDS})
    add_custom_target(test-${name})
    add_dependencies(test-${name} ${program})
endfunction()

# Each gets an X server of its own, so none depends on the desktop or disturbs it.
set(on_own_display xvfb-run --auto-servernum "--server-args=-screen 0 3200x2000x24"
    env -u WAYLAND_DISPLAY QT_QPA_PLATFORM=xcb LC_ALL=C.UTF-8)

# One at a time, since two xvfb-run can pick the same display. They go first, and the other tests run beside them.
function(fulmen_window_test name label)
    fulmen_test(${name} window_tests ${label} ${on_own_display} ${ARGN})
    set_tests_properties(${name} PROPERTIES RESOURCE_LOCK display COST 1000)
endfunction()

fulmen_test_program(window_tests window_main fulmen_window_test_headers fulmen_test_window)
fulmen_test_program(render_tests core_main fulmen_window_test_headers fulmen_render)

fulmen_glob(sources *_test.cpp)
foreach(file IN LISTS sources)
    fulmen_folders_of(folder ${file})
    cmake_path(GET file STEM stem)
    string(REGEX REPLACE "_test$" "" name ${stem})
    set(link ${CMAKE_CURRENT_BINARY_DIR}/${stem})
    if(NOT folder STREQUAL "ui")
        string(MAKE_C_IDENTIFIER ${folder}_tests program)
        if(NOT TARGET ${program})
            fulmen_test_program(${program} core_main fulmen_test_headers
                GDAL::GDAL Qt6::Network TKBRep TKIGES TKMath TKPrim TKSTEP TKTopAlgo TKXSBase TKernel)
            target_include_directories(${program} SYSTEM PRIVATE ${OpenCASCADE_INCLUDE_DIR})
        endif()
        fulmen_test(${name} ${program} ${folder} ${link})
    elseif(name STREQUAL "render")
        set(program render_tests)
        fulmen_test(render render_tests ui ${link})
    elseif(name STREQUAL "window")
        set(program window_tests)
        fulmen_window_test(window ui ${link})
        fulmen_window_test(window_hidpi_german ui QT_SCALE_FACTOR=2 LC_ALL=de_DE.UTF-8 ${link})
    else()
        set(program window_tests)
        fulmen_window_test(${name} editor ${link})
    endif()
    target_sources(${program} PRIVATE ${file})
    file(CREATE_LINK ${program} ${link} SYMBOLIC)
endforeach()

target_link_libraries(core_tests PRIVATE fulmen_readers)
target_link_libraries(app_tests PRIVATE VTK::IOXML)
add_dependencies(app_tests fulmen print_result)

add_executable(print_result manual/print_result.cpp)
target_compile_options(print_result PRIVATE ${no_optimisation})
target_link_libraries(print_result PRIVATE fulmen_core)
fulmen_link_core_first(print_result)

add_custom_target(benchmarks)
fulmen_precompile(fulmen_benchmark_headers HEADERS <QString> LIBRARIES Qt6::Core)
fulmen_glob(sources benchmarks/*.cpp)
foreach(file IN LISTS sources)
    cmake_path(GET file STEM name)
    add_executable(${name} EXCLUDE_FROM_ALL ${file})
    target_precompile_headers(${name} REUSE_FROM fulmen_benchmark_headers)
    target_link_libraries(${name} PRIVATE fulmen_test_support fulmen_ui)
    fulmen_link_core_first(${name})
    add_dependencies(${name} fulmen)
    add_dependencies(benchmarks ${name})
endforeach()

add_executable(screenshots EXCLUDE_FROM_ALL manual/screenshots.cpp)
target_compile_options(screenshots PRIVATE ${no_optimisation})
target_precompile_headers(screenshots REUSE_FROM fulmen_window_test_headers)
target_link_libraries(screenshots PRIVATE fulmen_test_window)
add_dependencies(screenshots fulmen)
add_custom_target(manual
    COMMAND ${on_own_display} $<TARGET_FILE:screenshots> docs/images
    COMMAND fulmen schema --markdown > docs/project-keys.md
    WORKING_DIRECTORY ${PROJECT_SOURCE_DIR}
    DEPENDS fulmen screenshots
    COMMENT "Making the manual's screenshots and its tables of keys"
    VERBATIM)
