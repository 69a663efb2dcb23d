set(CMAKE_RUNTIME_OUTPUT_DIRECTORY ${CMAKE_CURRENT_BINARY_DIR})
add_compile_definitions(FULMEN_SOURCE="${PROJECT_SOURCE_DIR}" FULMEN_PROGRAM="$<TARGET_FILE:fulmen>")

fulmen_library(fulmen_test_scenes support/farms.cpp support/landscapes.cpp support/plain_charges.cpp
    support/power_lines.cpp support/same_mesh.cpp support/scenes.cpp support/space_points.cpp
    PUBLIC fulmen_import fulmen_strokes fulmen_sweep Qt6::Core)
add_dependencies(fulmen_test_scenes fulmen-mesher fulmen-reader)
fulmen_library(fulmen_test_checks support/checks.cpp support/import_site.cpp support/program.cpp
    PUBLIC fulmen_test_scenes Qt6::Test)
fulmen_library(fulmen_test_window support/window_driver.cpp PUBLIC fulmen_test_checks fulmen_ui)
fulmen_library(fulmen_core_main support/core_main.cpp PUBLIC fulmen_test_checks)
fulmen_library(fulmen_window_main support/window_main.cpp PUBLIC fulmen_test_window)
set_target_properties(fulmen_test_checks PROPERTIES AUTOMOC ON)

# The tests and the programs that they run, without benchmarks and screenshots.
add_custom_target(test_programs)
set(FULMEN_TEST_SECONDS 900 CACHE STRING "After which a test counts as hung")

function(fulmen_test_program folder name)
    add_executable(${name}_test ${folder}/${name}_test.cpp)
    target_link_libraries(${name}_test PRIVATE ${ARGN})
    add_dependencies(test_programs ${name}_test)
endfunction()

function(fulmen_test folder name)
    fulmen_test_program(${folder} ${name} fulmen_core_main ${ARGN})
    add_test(NAME ${name} COMMAND ${name}_test)
    set_tests_properties(${name} PROPERTIES LABELS ${folder} TIMEOUT ${FULMEN_TEST_SECONDS})
endfunction()

# Each gets an X server of its own, so none depends on the desktop or disturbs it.
set(on_own_display xvfb-run --auto-servernum "--server-args=-screen 0 3200x2000x24"
    env -u WAYLAND_DISPLAY QT_QPA_PLATFORM=xcb LC_ALL=C.UTF-8)

function(fulmen_window_test name program label)
    add_test(NAME ${name} COMMAND ${on_own_display} ${ARGN} $<TARGET_FILE:${program}_test>)
    set_tests_properties(${name} PROPERTIES LABELS ${label} RESOURCE_LOCK display TIMEOUT ${FULMEN_TEST_SECONDS})
endfunction()

foreach(name base geometry lightning scene edits strike_figures strike_invariants strike_map project_file mesh_files
        tables terrain wind_io zone verdict zone_drawing suggest kernels field leaders incidence rotor strokes surge line cost)
    fulmen_test(core ${name} fmt::fmt)
endforeach()
fulmen_test(core import_safety fmt::fmt Qt6::Network)
fulmen_test(core fuzz fulmen_readers)
fulmen_test(core map_import fmt::fmt GDAL::GDAL)
fulmen_test(core model_import fmt::fmt TKIGES TKMath TKPrim TKSTEP TKTopAlgo TKXSBase TKernel)
target_include_directories(model_import_test SYSTEM PRIVATE ${OpenCASCADE_INCLUDE_DIR})

fulmen_test(app command_line VTK::IOXML)
fulmen_test(app publishing Qt6::Gui)
fulmen_test(app field_commands Qt6::Gui VTK::IOXML)
fulmen_test(app study_commands Qt6::Gui)
fulmen_test(app limits fmt::fmt GDAL::GDAL TKBRep TKMath TKPrim TKSTEP TKTopAlgo TKXSBase TKernel)
target_include_directories(limits_test SYSTEM PRIVATE ${OpenCASCADE_INCLUDE_DIR})
foreach(name command_line publishing field_commands study_commands limits)
    add_dependencies(${name}_test fulmen)
endforeach()

fulmen_test(ui render fulmen_render)
foreach(name window drawing editing safety importing protecting fields studies)
    fulmen_test_program(ui ${name} fulmen_window_main)
endforeach()
fulmen_window_test(window window ui)
fulmen_window_test(window_hidpi_german window ui QT_SCALE_FACTOR=2 LC_ALL=de_DE.UTF-8)
foreach(name drawing editing safety importing protecting fields studies)
    fulmen_window_test(${name} ${name} editor)
endforeach()

foreach(name speed thread_speed terrain_speed zone_speed field_speed turbine_speed line_speed cost_speed kern_table)
    add_executable(${name} benchmarks/${name}.cpp)
    target_link_libraries(${name} PRIVATE fulmen_test_scenes fmt::fmt)
endforeach()

add_dependencies(thread_speed fulmen)
target_link_libraries(zone_speed PRIVATE fulmen_ui)

add_executable(screenshots manual/screenshots.cpp)
target_link_libraries(screenshots PRIVATE fulmen_test_window)
add_custom_target(manual
    COMMAND ${on_own_display} $<TARGET_FILE:screenshots> docs/images
    COMMAND fulmen schema --markdown > docs/project-keys.md
    WORKING_DIRECTORY ${PROJECT_SOURCE_DIR}
    DEPENDS fulmen screenshots
    COMMENT "Making the manual's screenshots and its tables of keys"
    VERBATIM)
