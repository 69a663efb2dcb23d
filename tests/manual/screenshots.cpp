// Works the real window through the manual's steps, and saves its pictures in the folder that is named.

#include "tests/support/temporary_home.h"
#include "tests/support/window_driver.h"
#include "ui/window/theme.h"

#include <QApplication>
#include <QComboBox>
#include <QDir>
#include <QTreeWidget>

namespace fulmen {
namespace {

class Photographer : public WindowDriver {
public:
    explicit Photographer(const QDir& folder) : WindowDriver({1366, 820}), folder_(folder) {}

    void shoot(const QString& name) {
        QTest::qWait(300);
        if (!window().grab().save(folder_.filePath(name + ".png")))
            throw std::runtime_error("cannot save " + name.toStdString());
    }

    void openExample(const std::string& name) {
        document().history().setClean();
        window().files().openExample(exampleNamed(name));
        settle();
    }

private:
    QDir folder_;
};

void showDrawing(Photographer& user) {
    user.key("Ctrl+N");
    user.settle();
    user.key("B");
    user.drag(Vec3{-20, -20, 0}, Vec3{20, 20, 0});
    user.moveTo(user.pixelOf({20, 20, 10}));
    user.shoot("draw-building");
    user.type("10\n");
    user.settle();
    user.key("F");
    user.key("R");
    const Box hall = user.window().viewport().picture()->scene().bounds;
    for (const Vec3& corner : {Vec3{hall.min.x, hall.max.y, 10}, hall.max, Vec3{hall.min.x, hall.min.y, 10}})
        user.click(corner);
    user.settle();
    const Vec3 last{hall.max.x, hall.min.y, 10};
    user.moveTo(user.pixelOf(last));
    user.shoot("place-rods");
    user.click(last);
    user.key("Esc");
    user.settle();
    user.key("Ctrl+B");
    user.press(user.pixelOf(last + up * 4));
    user.moveTo(user.pixelOf(last + up * 9));
    user.settle();
    user.shoot("compare");
    user.release(user.pixelOf(last + up * 9));
}

void showAll(const QDir& folder) {
    const TemporaryHome home;
    Photographer user(folder);
    user.shoot("welcome");
    user.openExample("turbine-and-substation");
    user.document().select({{"Turbine"}});
    user.find<QTreeWidget>("results").expandToDepth(0);
    user.find<QTreeWidget>("scene").expandToDepth(0);
    user.shoot("turbine");
    showDrawing(user);
    applyTheme(Theme::Dark);
    user.openExample("meshed-roofs");
    user.find<QComboBox>("map").setCurrentIndex(static_cast<int>(MapKind::LargestCurrent));
    user.moveTo(user.pixelOf({15, -15, 9}));
    user.shoot("largest-current");
}

} // namespace
} // namespace fulmen

int main(int argc, char** argv) {
    try {
        const QApplication application(argc, argv);
        const QDir folder(QApplication::arguments().value(1, "."));
        folder.mkpath(".");
        fulmen::showAll(folder);
    } catch (const std::exception& fault) {
        std::fprintf(stderr, "%s\n", fault.what());
        return 1;
    }
}
