#include "ui/window/protection_menu.h"

#include "core/base/text.h"
#include "core/conductors/separation.h"
#include "core/scene/edits.h"
#include "core/zones/protection.h"
#include "core/zones/suggest_rods.h"
#include "ui/panels/dialogs.h"
#include "ui/text/number_text.h"
#include "ui/text/unit_text.h"
#include "ui/widgets/background_task.h"
#include "ui/window/map_toggle.h"
#include "ui/window/method_menu.h"

#include <QComboBox>
#include <QMessageBox>
#include <QToolBar>

namespace fulmen {
namespace {

Texts structuresAmong(const Project& project, const Texts& names) {
    return objectNames(project, [&](const Object& object) {
        return isStrikable(object) && roleOf(object.values) == Role::Structure && !object.values.flag("excluded") &&
               !object.values.flag("neighbour") && isAmong(object.name(), names);
    });
}

QString outcomeOf(const RodSuggestion& found) {
    const std::string removal = found.removed.empty() ? "" : "Removed " + someOf(found.removed, 6) + ". ";
    if (found.rods.empty())
        return fromCore(removal + "The site already has " + found.target + ": " + found.proof + '.');
    return fromCore(removal + "Added " + found.inWords() + ", to give " + found.target +
                    ".\n\nVerified: " + found.proof + ". Undo takes this back.");
}

/// What the objects' own marks say of a suggestion.
std::string marksInWords(const Project& project) {
    const auto marked = [&](const char* key) {
        return objectNames(project,
                           [&](const Object& object) { return object.values.has(key) && object.values.flag(key); });
    };
    const Texts noGo = marked("no_rods");
    const Texts staying = marked("stays");
    return (noGo.empty() ? R"(To keep rods off an object, tick "No rods on it" in its form, or draw a no-go area.)"
                         : "Rods keep off " + someOf(noGo, 4) + '.') +
           (staying.empty() ? "" : " Marked to stay: " + someOf(staying, 4) + '.');
}

} // namespace

ProtectionMenu::ProtectionMenu(Document& document, LiveMap& liveMap, Viewport& viewport, const Publisher& publisher,
                               QWidget* parent)
    : QMenu("&Protection", parent), document_(document), liveMap_(liveMap), viewport_(viewport),
      lastRequest_(schemaOf<RodRequest>()) {
    connect(&document, &Document::wasReset, this, [this] { lastRequest_ = Values(schemaOf<RodRequest>()); });
    addMapToggle(*this, {"Show the protected &zone", {}, "Z"}, viewport, zoneSource);
    addMapToggle(*this, {"Show the separation &distance", {}, "Shift+D"}, viewport, separationSource);
    addMenu(makeMethodMenu(document, this));
    addSeparator();
    forBar_ = {fulmen::addAction(*this,
                                 {"&Suggest rods…", "rod", "Ctrl+R",
                                  "Few rods, masts or wires that meet a level, an efficiency or a target in years."},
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
    followUnits(*levels);
    connect(levels, &QComboBox::activated, this, [this](int index) {
        document_.editSettings<ProtectionSettings>("Change level", [&](Values& settings) {
            const std::string name(protectionLevels[static_cast<std::size_t>(index)].name);
            settings.set("sphere", "level").set("level", name).dropInapplicable();
        });
    });
    connect(&document_, &Document::projectChanged, levels, [this, levels] {
        const RollingSphere sphere = rollingSphere(document_.project().settings<ProtectionSettings>());
        levels->setPlaceholderText(shownText(numberText(std::round(100 * sphere.radius) / 100) + " m"));
        const std::size_t level = positionIn(protectionLevels, sphere.radius, &ProtectionLevel::sphereRadius);
        levels->setCurrentIndex(sphere.level ? static_cast<int>(level) : -1);
    });
    auto* bar = new QToolBar;
    bar->setIconSize({20, 20});
    bar->setToolButtonStyle(Qt::ToolButtonTextBesideIcon);
    bar->addWidget(levels);
    bar->addActions(forBar_);
    bar->hide();
    connect(&viewport_, &Viewport::mapChanged, bar, [this, bar] { bar->setVisible(viewport_.shows(zoneSource)); });
    return bar;
}

void ProtectionMenu::suggestRods() {
    document_.endGesture();
    const std::shared_ptr<const Project> project = document_.snapshot();
    const Texts structures = structuresAmong(*project, objectNames(*project));
    const Values start = Values(lastRequest_).set("objects", structuresAmong(*project, document_.selection().objects));
    const auto isRelevant = [&](const Parameter& parameter, const Values& /*values*/) {
        return (parameter.key != "objects" || structures.size() > 1);
    };
    auto* form = new ValuesForm(start, {{}, {{"objects", structures}}, isRelevant});
    const FormDialogText text{
        "Suggest rods", "Suggest",
        "Adds as few rods as it can to meet the target, and verifies them. The project's sphere is that of " +
            fromCore(rollingSphere(project->settings<ProtectionSettings>()).name) +
            (structures.size() > 1 ? ". With no structure ticked, all are protected. " : ". ") +
            fromCore(marksInWords(*project))};
    RodSuggestion found;
    Session session = liveMap_.sessions().current();
    const auto search = [&](QWidget& dialog) {
        lastRequest_ = form->values();
        return runInBackground(&dialog, "Searching…",
                               [&, request = settingsFrom<RodRequest>(form->values())](const Progress& progress) {
                                   found = rodSuggestionOf(session, request, progress);
                               });
    };
    if (!runFormDialog(viewport_.window(), text, form, search))
        return;
    document_.edit("Suggest rods", [&](Project& edited, Selection& selection) { selection = {found.applyTo(edited)}; });
    QMessageBox message(QMessageBox::Information, "Suggested rods", shownText(outcomeOf(found)), QMessageBox::Ok,
                        viewport_.window());
    message.setTextFormat(Qt::PlainText);
    message.exec();
}

} // namespace fulmen
