set(CMAKE_AUTOMOC ON)

fulmen_library(fulmen_render
    render/annotations.cpp render/camera.cpp render/chart.cpp render/colour_scale.cpp render/field_annotations.cpp
    render/field_charts.cpp render/field_export.cpp render/field_picture.cpp render/ground_image.cpp
    render/offscreen.cpp render/picture.cpp render/picture_export.cpp render/poly_data.cpp render/rotor_pictures.cpp
    render/scene_renderer.cpp render/slice_actors.cpp render/terrain_actor.cpp render/vtk_widget.cpp render/vtp_file.cpp
    render/zone_actors.cpp
    text/number_text.cpp
    PUBLIC fulmen_rotor fulmen_strokes fulmen_zones Qt6::OpenGLWidgets
    PRIVATE ${VTK_LIBRARIES} OpenGL::EGL)
# Without this VTK finds no renderer, and pictures are blank.
vtk_module_autoinit(TARGETS fulmen_render MODULES ${VTK_LIBRARIES})

fulmen_library(fulmen_report
    report/cost_exhibits.cpp report/exhibit.cpp report/field_chapter.cpp report/figures.cpp
    report/incidence_exhibits.cpp report/inputs_chapter.cpp report/line_exhibits.cpp report/report.cpp
    report/report_html.cpp report/report_pdf.cpp report/rotor_exhibits.cpp report/sheet.cpp report/strikes_chapter.cpp
    report/stroke_exhibits.cpp report/studio.cpp report/study_chapters.cpp report/surge_exhibits.cpp
    report/sweep_exhibits.cpp report/zone_chapter.cpp
    PUBLIC fulmen_render fulmen_sweep
    PRIVATE Qt6::Svg)

fulmen_library(fulmen_ui
    editor/building_tools.cpp editor/document.cpp editor/field_handles.cpp editor/field_tools.cpp editor/handles.cpp
    editor/path_tool.cpp editor/place_tools.cpp editor/select_tool.cpp editor/sketch_tool.cpp editor/snapper.cpp
    editor/solve_controller.cpp editor/span_tools.cpp editor/viewport.cpp editor/wireframe.cpp editor/worker.cpp
    files/autosave.cpp files/examples.cpp files/project_files.cpp
    launch.cpp
    panels/array_dialog.cpp panels/chart_view.cpp panels/column_table.cpp panels/field_editor.cpp
    panels/field_results.cpp panels/figure_dialog.cpp panels/form_dialog.cpp panels/headline_figures.cpp
    panels/import_dialog.cpp panels/property_form.cpp panels/results_panel.cpp panels/rotor_slider.cpp
    panels/scene_preview.cpp panels/scene_tree.cpp panels/solve_status.cpp panels/table_editor.cpp panels/table_tree.cpp
    panels/tree_selection.cpp panels/values_form.cpp
    studies/data_tables_dialog.cpp studies/exhibit_tabs.cpp studies/rotor_player.cpp studies/settings_panel.cpp
    studies/study_kinds.cpp studies/study_window.cpp studies/study_worker.cpp
    widgets/actions.cpp widgets/background_task.cpp widgets/theme.cpp widgets/typing.cpp
    window/edit_menu.cpp window/field_menu.cpp window/link_bar.cpp window/main_window.cpp window/protection_menu.cpp
    window/publisher.cpp window/study_menu.cpp window/tool_box.cpp window/transfers.cpp window/welcome_page.cpp
    PUBLIC fulmen_import fulmen_report Qt6::Widgets
    PRIVATE Qt6::Svg)

set(resources ${PROJECT_SOURCE_DIR}/resources)
file(GLOB resource_files CONFIGURE_DEPENDS ${resources}/examples/*.fulmen ${resources}/icons/*.svg)
qt_add_resources(fulmen_ui resources PREFIX / BASE ${resources} FILES ${resource_files})
