#include "ui/launch.h"
namespace fulmen {
int runWindow(const std::string&) {
    return 1;
}
} // namespace fulmen
