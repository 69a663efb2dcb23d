#include "tests/support/checks.h"

int main(int argc, char** argv) {
    const QCoreApplication application(argc, argv);
    return fulmen::runCases(argc, argv);
}
