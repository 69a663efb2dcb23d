#include "core/scene/edits.h"
#include "tests/support/checks.h"
#include "tests/support/window_driver.h"
#include "ui/editor/handles.h"
#include "ui/panels/headline_panel.h"
#include "ui/panels/table_tree.h"
#include "ui/studies/study_window.h"
#include "ui/text/number_text.h"

#include <QHeaderView>
#include <QLabel>
#include <QMenuBar>
#include <QSettings>
#include <QToolBar>
#include <QToolButton>

namespace fulmen {
namespace {

constexpr QSize projector(1366, 768);

class Reviewer : public WindowDriver {
public:
    explicit Reviewer(const Objects& objects, const QSize& size = projector) : WindowDriver(size) {
        window().liveMap().sessions().setAccuracy(Accuracy::Draft);
        begin(objects);
    }

    Viewport& view() { return window().viewport(); }

    double viewsShare() {
        QTest::qWait(30);
        return 1.0 * view().width() * view().height() / (window().width() * window().height());
    }

    /// A command for which its bar has no room, if there is one.
    QString overflow() {
        for (const QToolBar* bar : window().findChildren<QToolBar*>())
            for (QAction* action : bar->actions())
                if (bar->isVisible() && action->isVisible() && !bar->widgetForAction(action)->isVisible())
                    return '"' + action->text() + '"';
        return {};
    }

    void openTables() {
        click(find<QToolButton>("show tables"));
        QTest::qWait(30);
    }
};

QStringList firstCells(const QTreeWidget& tree) {
    QStringList names;
    for (int i = 0; i < tree.topLevelItemCount(); ++i)
        names.append(tree.topLevelItem(i)->text(0));
    return names;
}

void clickOn(QWidget& widget, const QPoint& place) {
    QTest::mouseClick(widget.window()->windowHandle(), Qt::LeftButton, {}, widget.mapTo(widget.window(), place));
}

void sortByClick(const QTreeWidget& tree, int column) {
    const QHeaderView& header = *tree.header();
    clickOn(*header.viewport(), {header.sectionViewportPosition(column) + header.sectionSize(column) / 2, 8});
}

void chooseRow(QTreeWidget& tree, QTreeWidgetItem* row) {
    tree.scrollToItem(row);
    clickOn(*tree.viewport(), tree.visualItemRect(row).topLeft() + QPoint(30, 6));
}

Objects threeMasts() {
    return {rod("Low", {0, 0, 0}, 5, 0.1), rod("High", {400, 0, 0}, 100, 0.1), rod("Middle", {800, 0, 0}, 20, 0.1)};
}

TEST_CASE(theViewHasThreeFifthsOfAProjectorInEveryOrdinaryState) {
    for (const QSize& size : {projector, QSize(1366, 740)}) {
        Reviewer user(hallWithRods(), size);
        for (const bool hasTurbine : {false, true}) {
            if (hasTurbine)
                user.document().edit("Add",
                                     [](Project& project) { addObjects(project, projectOf({turbine("T")}).objects); });
            user.document().select({{hasTurbine ? "T" : "Hall"}});
            for (const Map& map : maps()) {
                user.view().setMap(map);
                user.window().liveMap().cancel();
                const double share = user.viewsShare();
                QVERIFY2(share >= 0.6, qPrintable(QString("%1: %2").arg(map.name).arg(share)));
                QTRY_COMPARE(user.overflow(), QString());
                QCOMPARE(user.window().size(), size);
            }
        }
        for (const char* panel : {"scene", "properties", "headlines"})
            QVERIFY2(user.find<QWidget>(panel).isVisible() && user.find<QWidget>(panel).height() > 90, panel);
    }
}

TEST_CASE(noLayoutOfAnEarlierReleaseOrOfALargeScreenShrinksTheView) {
    {
        Reviewer user({}, {1920, 1050});
        QVERIFY(user.find<QTreeWidget>("strikes").isVisible());
        QSettings().setValue("layout", user.window().saveState());
        QVERIFY(user.window().close());
    }
    QSettings().remove("geometry");
    Reviewer user({});
    QVERIFY(user.viewsShare() >= 0.6);
    user.openTables();
    QVERIFY(user.find<QTreeWidget>("strikes").isVisible() && user.find<QTreeWidget>("strikes").height() > 130);
    user.find<QAction>("Reset layout").trigger();
    QVERIFY(user.viewsShare() >= 0.6);
}

TEST_CASE(aChangeIsMadeWithoutLeavingThePresentation) {
    Reviewer user(hallWithRods());
    QTest::qWait(30);
    const QSize before = user.view().size();
    user.key("F11");
    QVERIFY(user.window().isFullScreen() && !user.window().menuBar()->isVisible());
    QVERIFY(user.viewsShare() > 0.85);
    const auto& headline = user.find<QLabel>("presented headline");
    QCOMPARE(headline.text(), user.find<QLabel>("interception_efficiency").text());
    QVERIFY(headline.isVisible() && headline.fontMetrics().height() > 2 * user.window().fontMetrics().height());

    const QString figure = headline.text();
    user.key("R");
    user.click(Vec3{0, 0, 10});
    QVERIFY(!headline.isEnabled());
    user.key("Esc");
    user.settle();
    QVERIFY(user.window().isFullScreen() && headline.isEnabled() && headline.text() != figure);
    user.key("Ctrl+Z");
    QCOMPARE(user.project().objects.size(), 5U);
    user.key("Ctrl+2");
    QVERIFY(user.view().camera().looksDown());
    user.key("PgDown");
    QCOMPARE(&user.view().map(), &maps()[1]);
    user.key("Ctrl+0");
    QVERIFY(user.view().shows(plainSource));
    user.key("F4");
    QVERIFY(user.find<QWidget>("properties").isVisible());

    user.key("Esc");
    QVERIFY(!user.window().isFullScreen() && user.window().menuBar()->isVisible() && !headline.isVisible());
    QTRY_COMPARE(user.view().size(), before);
    QVERIFY(user.find<QWidget>("scene").isVisible() && !user.find<QWidget>("strikes").isVisible());
    user.key("F11");
    QVERIFY(user.window().isFullScreen());
    user.key("F11");
    QVERIFY(!user.window().isFullScreen());
}

TEST_CASE(thePlainViewSolvesNothingAndGivesPlacesFromOneOrigin) {
    Reviewer user(hallWithRods({500'000, 5'700'000, 0}));
    const LiveMap& liveMap = user.window().liveMap();
    user.key("Ctrl+0");
    user.document().select({{"Rod 1"}});
    user.enter("height", "6");
    QTRY_COMPARE(liveMap.state(), LiveMap::State::Finished);
    QVERIFY(liveMap.currentMap() != nullptr && !liveMap.isResultCurrent());
    QCOMPARE(user.view().notice(), QString());
    QCOMPARE(user.find<QLabel>("levels").text(), localised("Top: 16.0 m above ground, z = 16.00 m"));
    const QTreeWidgetItem& row = *user.find<QTreeWidget>("plain").topLevelItem(1);
    QCOMPARE(row.text(2), localised(display(coordinateColumn("", ""), user.valuesOf("Rod 1").numbers("position")[0])));
    QCOMPARE(row.text(6), localised("16.0"));
}

TEST_CASE(aVerdictHasItsColourAndAdviceWraps) {
    const std::string advice =
        "Raise the four rods on the hall by 2 m, or add a rod in the middle of its roof, where the "
        "sphere now touches it.";
    HeadlinePanel panel;
    panel.resize(300, 300);
    panel.show();
    for (const bool complies : {true, false}) {
        panel.showTable({.headlines = {{{"verdict", "Verdict"}, "Complies with level III"},
                                       {dataOnly("all_comply"), complies},
                                       {{"advice", "What to do"}, advice}}});
        QTest::qWait(20);
        const QColor ink = panel.findChild<QLabel*>("verdict")->palette().color(QPalette::Active, QPalette::WindowText);
        QVERIFY(complies ? ink.green() > 2 * ink.red() : ink.red() > 2 * ink.green());
        const QLabel& label = *panel.findChild<QLabel*>("advice");
        QVERIFY(label.width() <= 300 && label.height() >= label.heightForWidth(label.width()));
        QVERIFY(label.height() > 2 * label.fontMetrics().height());
    }
}

TEST_CASE(aTableKeepsItsOrderAndItsSelectionThroughNewResults) {
    Reviewer user(threeMasts());
    user.openTables();
    auto& table = user.find<QTreeWidget>("strikes");
    constexpr int area = 3;
    sortByClick(table, area);
    QCOMPARE(firstCells(table), (QStringList{"High", "Middle", "Low"}));
    chooseRow(table, table.topLevelItem(2));
    user.enter("height", "50");
    user.settle();
    QCOMPARE(firstCells(table), (QStringList{"High", "Low", "Middle"}));
    QCOMPARE(table.selectedItems().at(0)->text(0), "Low");
    sortByClick(table, area);
    QCOMPARE(firstCells(table), (QStringList{"Middle", "Low", "High"}));
    sortByClick(table, area);
    QCOMPARE(firstCells(table), (QStringList{"Low", "High", "Middle"}));
}

TEST_CASE(aStudysTableKeepsItsOrderAndShowsTheRowsObject) {
    Reviewer user(threeMasts());
    user.scroll({0, 0, 0}, 15);
    user.find<QAction>("Incidence").trigger();
    const StudyWindow& study = user.settleStudy("Incidence");
    QTest::qWait(30);
    sortByClick(*study.findChild<QTreeWidget*>("Flashes"), 1);
    user.window().liveMap().sessions().calculateAgain();
    user.settleStudy("Incidence");
    QTest::qWait(30);
    QTreeWidget& table = *study.findChild<QTreeWidget*>("Flashes");
    QCOMPARE(firstCells(table), (QStringList{"High", "Middle", "Low"}));
    QVERIFY_THROWS_EXCEPTION(std::runtime_error, user.pixelOf({800, 0, 10}));
    chooseRow(table, table.topLevelItem(1));
    QCOMPARE(user.document().selection().objects, Texts{"Middle"});
    QVERIFY(user.view().rect().contains(user.pixelOf({800, 0, 10})));
}

TEST_CASE(aRowOfPointsSelectsItsObject) {
    Reviewer user(threeMasts());
    user.key("I");
    user.settleField();
    user.openTables();
    auto& table = user.find<QTreeWidget>("inception");
    chooseRow(table, table.topLevelItem(1));
    QCOMPARE(user.document().selection().objects, Texts{"Middle"});
}

TEST_CASE(labelsKeepOffWhatTheyNameEachOtherAndTheHandles) {
    Reviewer user(hallWithRods());
    user.key("Z");
    user.settle();
    user.document().select({{"Hall"}});
    const Picture& picture = *user.view().picture();
    Dice dice(3);
    for (int round = 0; round < 12; ++round) {
        Camera camera = user.view().camera();
        camera.orbit({dice.between(-400, 400), dice.between(-30, 150)}, camera.focus());
        QImage image(camera.size().toSize(), QImage::Format_RGB32);
        QPainter painter(&image);
        Annotations annotations(painter, camera, ViewColours::onPaper());
        const std::vector<Handle> handles = handlesOf(user.document(), user.view());
        for (const Handle& handle : handles)
            annotations.reserve(handle.place, 9);
        annotations.findings(picture, std::nullopt, user.view().touched());
        QCOMPARE(annotations.plates().size(), 2U); // The legend, and "Touches Hall".
        annotations.objectNames(picture.scene());
        const std::vector<QRectF>& plates = annotations.plates();
        QVERIFY(plates.size() >= 6);
        for (std::size_t i = 1; i < plates.size(); ++i) {
            for (std::size_t other = 0; other < i; ++other)
                QVERIFY(!plates[i].intersects(plates[other]));
            for (const Handle& handle : handles)
                QVERIFY(!plates[i].contains(camera.project(handle.place).value_or(QPointF())));
        }
        for (int sample = 0; sample < 2000; ++sample) {
            const QPointF onHall = camera.project(dice.within({{-20, -20, 0}, {20, 20, 10}})).value_or(QPointF());
            QVERIFY(!plates[1].contains(onHall) && !plates[2].contains(onHall));
        }
    }
}

} // namespace
} // namespace fulmen
