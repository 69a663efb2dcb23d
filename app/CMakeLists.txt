add_executable(fulmen command.cpp info_command.cpp main.cpp strikes_command.cpp)
target_link_libraries(fulmen PRIVATE fulmen_io fulmen_strikes fulmen_ui CLI11::CLI11 fmt::fmt)
