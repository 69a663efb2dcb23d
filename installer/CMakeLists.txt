include(GNUInstallDirs)

# The helpers must stand beside the program, and do not belong on the path.
set(program_folder lib/fulmen)
install(TARGETS fulmen fulmen-mesher fulmen-rasteriser fulmen-reader RUNTIME DESTINATION ${program_folder})
file(RELATIVE_PATH link_target /${CMAKE_INSTALL_BINDIR} /${program_folder}/fulmen)
file(CREATE_LINK ${link_target} ${CMAKE_CURRENT_BINARY_DIR}/fulmen-link SYMBOLIC)
install(FILES ${CMAKE_CURRENT_BINARY_DIR}/fulmen-link DESTINATION ${CMAKE_INSTALL_BINDIR} RENAME fulmen)

add_custom_command(OUTPUT fulmen.1.gz fulmen.bash fulmen.schema.json
    COMMAND fulmen describe man > fulmen.1
    COMMAND gzip -9nf fulmen.1
    COMMAND fulmen describe bash > fulmen.bash
    COMMAND fulmen schema > fulmen.schema.json
    DEPENDS fulmen
    VERBATIM)
add_custom_target(installables ALL DEPENDS fulmen.1.gz fulmen.bash fulmen.schema.json)

set(share ${CMAKE_INSTALL_DATADIR})
install(FILES ${CMAKE_CURRENT_BINARY_DIR}/fulmen.1.gz DESTINATION ${CMAKE_INSTALL_MANDIR}/man1)
install(FILES ${CMAKE_CURRENT_BINARY_DIR}/fulmen.bash DESTINATION ${share}/bash-completion/completions RENAME fulmen)
install(FILES ${CMAKE_CURRENT_BINARY_DIR}/fulmen.schema.json DESTINATION ${share}/fulmen)
install(FILES fulmen.desktop DESTINATION ${share}/applications)
install(FILES fulmen.xml DESTINATION ${share}/mime/packages)
install(FILES ../resources/icons/fulmen.svg DESTINATION ${share}/icons/hicolor/scalable/apps)
install(DIRECTORY ../resources/examples DESTINATION ${share}/fulmen)
install(DIRECTORY ../docs DESTINATION ${share}/doc/fulmen)
install(DIRECTORY ../resources/cost DESTINATION ${share}/doc/fulmen/resources)
install(FILES ../README.md DESTINATION ${share}/doc/fulmen)

set(CPACK_GENERATOR DEB)
set(CPACK_PACKAGE_NAME fulmen)
set(CPACK_PACKAGE_CONTACT Fulmen)
set(CPACK_PACKAGE_DESCRIPTION_SUMMARY "Shows where lightning will strike")
set(CPACK_PACKAGE_DESCRIPTION "Strike probability, protected zones, fields, surges and cost\nfor turbines, buildings and overhead lines.")
set(CPACK_STRIP_FILES ON)
set(CPACK_DEBIAN_FILE_NAME DEB-DEFAULT)
set(CPACK_DEBIAN_PACKAGE_SECTION science)
set(CPACK_DEBIAN_PACKAGE_SHLIBDEPS ON)
# What is loaded at run time, and so escapes dpkg-shlibdeps.
set(CPACK_DEBIAN_PACKAGE_DEPENDS
    "fonts-dejavu-core, libegl-mesa0, libgl1-mesa-dri, libglx-mesa0, libopenblas0-serial, qt6-qpa-plugins")
set(CPACK_DEBIAN_PACKAGE_SUGGESTS ngspice)
set(CPACK_VERBATIM_VARIABLES ON)
include(CPack)
