fulmen_library(fulmen_ui launch.cpp)
