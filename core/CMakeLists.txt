# One target for each subject. Each links only to those above it.

fulmen_library(fulmen_base
    base/parallel.cpp base/parameter.cpp base/table.cpp base/text.cpp base/values.cpp
    PRIVATE TBB::tbb)

fulmen_library(fulmen_geometry
    geometry/footprint.cpp geometry/mesh.cpp geometry/polygon.cpp geometry/principal_axes.cpp geometry/wide_tree_build.cpp
    geometry/wide_tree_walk.cpp
    PUBLIC fulmen_base
    PRIVATE Boost::headers Eigen3::Eigen)
set_source_files_properties(geometry/footprint.cpp PROPERTIES
    COMPILE_DEFINITIONS "BOOST_ALLOW_DEPRECATED_HEADERS;BOOST_GEOMETRY_NO_ROBUSTNESS"
    COMPILE_OPTIONS $<$<CXX_COMPILER_ID:GNU>:-Wno-maybe-uninitialized>)
# Its wide vectors never cross a function that is not inlined, so their calling convention does not matter.
set_source_files_properties(geometry/wide_tree_walk.cpp PROPERTIES COMPILE_OPTIONS -Wno-psabi)

fulmen_library(fulmen_lightning
    lightning/currents.cpp lightning/lightning_model.cpp lightning/radius_moments.cpp
    PUBLIC fulmen_base)

fulmen_library(fulmen_scene
    scene/display_mesh.cpp scene/edits.cpp scene/object_type.cpp scene/scene_index.cpp scene/placement.cpp scene/project.cpp scene/scene.cpp scene/shape.cpp
    scene/types/blade.cpp scene/types/building.cpp scene/types/cylinder.cpp scene/types/dome.cpp
    scene/types/lattice.cpp scene/types/lattice_tower.cpp scene/types/line.cpp
    scene/types/model.cpp scene/types/rod.cpp scene/types/roof_mesh.cpp scene/types/turbine.cpp scene/types/wire.cpp
    PUBLIC fulmen_geometry fulmen_lightning)

fulmen_library(fulmen_strikes
    strikes/adjacency.cpp strikes/air_tracer.cpp strikes/between_samples.cpp strikes/cell.cpp strikes/deposits.cpp strikes/strike_map.cpp strikes/junctions.cpp strikes/patch.cpp strikes/probe.cpp
    strikes/strike_result.cpp strikes/strike_solver.cpp strikes/strike_table.cpp strikes/surface.cpp
    PUBLIC fulmen_scene)

fulmen_library(fulmen_io
    io/files.cpp io/json.cpp io/json_values.cpp io/mesh_library.cpp io/obj.cpp io/project_file.cpp
    io/project_reference.cpp io/scene_info.cpp io/stl.cpp io/table_formats.cpp
    PUBLIC fulmen_scene
    PRIVATE nlohmann_json::nlohmann_json)
