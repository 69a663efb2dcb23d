add_compile_options(${light_optimisation})

# None of them includes OpenGL, which must come after VTK's GLEW.
fulmen_precompile(fulmen_qt_headers
    HEADERS <QAction> <QApplication> <QBoxLayout> <QComboBox> <QDialog> <QFormLayout> <QLabel> <QMenu> <QPainter>
        <QPushButton> <QTimer> <QTreeWidget> <QtEvents>
    LIBRARIES Qt6::Widgets)

fulmen_glob(render_sources render/*.cpp text/*.cpp)
add_library(fulmen_render STATIC)
fulmen_sources(fulmen_render ${render_sources})
target_precompile_headers(fulmen_render REUSE_FROM fulmen_qt_headers)
target_link_libraries(fulmen_render PUBLIC fulmen_core Qt6::OpenGLWidgets PRIVATE ${VTK_LIBRARIES} OpenGL::EGL)
# Without this VTK finds no renderer, and pictures are blank.
vtk_module_autoinit(TARGETS fulmen_render MODULES ${VTK_LIBRARIES})
# GLEW must be the first to include OpenGL, and EGL's headers bring macros that no other file should meet.
set_source_files_properties(render/offscreen.cpp render/vtk_widget.cpp PROPERTIES SKIP_UNITY_BUILD_INCLUSION ON)

fulmen_glob(sources *.cpp)
list(REMOVE_ITEM sources ${render_sources})
# By itself moc finds only the headers that have a source file.
add_library(fulmen_ui STATIC studies/live_study.h)
fulmen_sources(fulmen_ui ${sources})
target_precompile_headers(fulmen_ui REUSE_FROM fulmen_qt_headers)
target_link_libraries(fulmen_ui PUBLIC fulmen_render Qt6::Widgets PRIVATE Qt6::Svg ${QPDF} ${ZIP})
# Seeing into Document, clang-tidy takes a name that is always text for a throw from a tool's destructor.
set_source_files_properties(editor/document.cpp PROPERTIES SKIP_UNITY_BUILD_INCLUSION ON)

set_target_properties(fulmen_render fulmen_ui PROPERTIES AUTOMOC ON AUTOGEN_ORIGIN_DEPENDS OFF)

set(resources ${PROJECT_SOURCE_DIR}/resources)
file(GLOB resource_files CONFIGURE_DEPENDS ${resources}/examples/*.fulmen ${resources}/icons/*.svg
    ${resources}/word/*.xml)
qt_add_resources(fulmen_ui resources PREFIX / BASE ${resources} FILES ${resource_files})
