#include "ui/window/protection_menu.h"

#include "core/scene/edits.h"
#include "core/scene/placement.h"
#include "core/zones/suggest_rods.h"
#include "ui/panels/form_dialog.h"
#include "ui/text/number_text.h"
#include "ui/widgets/actions.h"
#include "ui/widgets/background_task.h"
#include "ui/widgets/typing.h"

#include <QComboBox>
#include <QMessageBox>
#include <QToolBar>

namespace fulmen {
namespace {

Texts structuresAmong(const Project& project, const Texts& names) {
    Texts structures;
    for (const Object& object : project.objects)
        if (!object.isGround() && roleOf(object.values) == Role::Structure && !object.values.flag("excluded") &&
            std::ranges::count(names, object.name()) > 0)
            structures.push_back(object.name());
    return structures;
}

QString outcomeOf(const RodSuggestion& found) {
    if (found.rods.empty())
        return fromCore("The site already has " + found.target + ": " + found.proof + '.');
    return QString("Added %1 %2 of %3 m, to give %4.\n\nVerified: %5. Undo takes them away.")
        .arg(QString::number(found.rods.size()), found.rods.size() == 1 ? "rod" : "rods",
             numberText(found.rods.front().values.number("height")), fromCore(found.target), fromCore(found.proof));
}

} // namespace

ProtectionMenu::ProtectionMenu(Document& document, SolveController& solver, Viewport& viewport,
                               const Publisher& publisher, QWidget* parent)
    : QMenu("&Protection", parent), document_(document), solver_(solver), viewport_(viewport) {
    QAction* show = fulmen::addAction(*this, {"Show the protected &zone", {}, "Z"}, [this] {
        viewport_.setMapKind(viewport_.mapKind() == MapKind::Zone ? MapKind::AllRoundShare : MapKind::Zone);
    });
    show->setCheckable(true);
    connect(&viewport, &Viewport::mapKindChanged, show,
            [show](MapKind kind) { show->setChecked(kind == MapKind::Zone); });
    addSeparator();
    forBar_ = {fulmen::addAction(*this,
                                 {"&Suggest rods…", "rod", "Ctrl+R", "Few rods that meet a level or an efficiency."},
                                 [this] { suggestRods(); }),
               fulmen::addAction(*this, {"&Plan…", "drawing", {}, "The zone's plan, to scale."},
                                 [&] { publisher.makeDrawing("plan"); }),
               fulmen::addAction(*this, {"S&ection…", "section", {}, "A section through the zone, to scale."},
                                 [&] { publisher.makeDrawing("section"); })};
}

QWidget* ProtectionMenu::makeBar() {
    auto* levels = new QComboBox;
    levels->setObjectName("zone level");
    levels->setToolTip(plainTooltip("With nothing selected, the form offers any radius, and that of IEEE 998."));
    for (const ProtectionLevel& level : protectionLevels)
        levels->addItem(QString("Level %1, %2 m").arg(fromCore(std::string(level.name))).arg(level.sphereRadius));
    connect(levels, &QComboBox::activated, this, [this](int index) {
        document_.edit("Change level", [&](Project& project, Selection& /*selection*/) {
            project.protection.set("sphere", "level")
                .set("level", std::string(protectionLevels[static_cast<std::size_t>(index)].name));
            project.protection.dropInapplicable();
        });
    });
    connect(&document_, &Document::projectChanged, levels, [this, levels] {
        const RollingSphere sphere = rollingSphere(document_.project().protection);
        levels->setPlaceholderText(numberText(std::round(100 * sphere.radius) / 100) + " m");
        levels->setCurrentIndex(sphere.level ? static_cast<int>(std::ranges::find(protectionLevels, sphere.radius,
                                                                                  &ProtectionLevel::sphereRadius) -
                                                                protectionLevels.begin())
                                             : -1);
    });
    auto* bar = new QToolBar;
    bar->setIconSize({20, 20});
    bar->setToolButtonStyle(Qt::ToolButtonTextBesideIcon);
    bar->addWidget(levels);
    bar->addActions(forBar_);
    bar->hide();
    connect(&viewport_, &Viewport::mapKindChanged, bar,
            [bar](MapKind kind) { bar->setVisible(kind == MapKind::Zone); });
    return bar;
}

void ProtectionMenu::suggestRods() {
    commitTyping(*viewport_.window());
    document_.endGesture();
    const std::shared_ptr<const Project> project = document_.snapshot();
    const Texts structures = structuresAmong(*project, objectNames(*project));
    const Values start =
        Values(rodRequestSchema()).set("objects", structuresAmong(*project, document_.selection().objects));
    const auto isRelevant = [&](const Parameter& parameter, const Values& /*values*/) {
        return parameter.key != "objects" || structures.size() > 1;
    };
    auto* form = new ValuesForm(start, {{}, {{"objects", structures}}, isRelevant});
    const FormDialogText text{
        "Suggest rods", "Suggest",
        "Adds as few rods as it can to meet the target, and verifies them. The project's sphere is that of " +
            fromCore(rollingSphere(project->protection).name) +
            (structures.size() > 1 ? ". With no structure ticked, all are protected." : ".")};
    RodSuggestion found;
    const auto search = [&](QWidget& dialog) {
        return runInBackground(&dialog, "Searching…", [&, request = form->values()](const Progress& progress) {
            found = fulmen::suggestRods(*project, request, solver_.files(), progress);
        });
    };
    if (!runFormDialog(viewport_.window(), text, form, search))
        return;
    document_.edit("Suggest rods",
                   [&](Project& edited, Selection& selection) { selection = {addObjects(edited, found.rods)}; });
    QMessageBox message(QMessageBox::Information, "Suggested rods", outcomeOf(found), QMessageBox::Ok,
                        viewport_.window());
    message.setTextFormat(Qt::PlainText);
    message.exec();
}

} // namespace fulmen
