#include "ui/window/unit_choice.h"

#include "core/scene/unit_settings.h"
#include "ui/text/unit_text.h"
#include "ui/widgets/actions.h"

#include <QSettings>

namespace fulmen {
namespace {

void rewordTooltips(const QWidget& window) {
    constexpr const char* original = "metric tooltip";
    for (QAction* action : window.findChildren<QAction*>()) {
        if (action->property(original).isNull() && shownHelp(action->toolTip()) != action->toolTip())
            action->setProperty(original, action->toolTip());
        if (!action->property(original).isNull())
            action->setToolTip(shownHelp(action->property(original).toString()));
    }
}

} // namespace

UnitChoice::UnitChoice(Document& document) : document_(document) {
    connect(&document, &Document::wasReset, this, &UnitChoice::follow);
    connect(&document, &Document::projectChanged, this, &UnitChoice::follow);
    follow();
}

UnitChoice::~UnitChoice() {
    showIn({});
}

void UnitChoice::follow() const {
    showUnits(unitsOf(document_.project()).sparing(parts_));
}

void UnitChoice::addTo(QMenu& menu, const LiveMap& liveMap) {
    QMenu& choices = *menu.addMenu("&Units");
    addChoices(choices, {{"&Metric: metres"}, {"&US: feet"}}, 0, [this](std::size_t choice) {
        const Parameter& system = schemaOf<UnitSettings>().front();
        document_.editSettings<UnitSettings>(
            "Change units", [&](Values& settings) { settings.enter(system.key, system.choices[choice]); });
        QSettings().setValue("feet", choice == 1);
    });
    whenUnitsChange(choices, [&choices, window = menu.parentWidget()->window()] {
        choices.actions().at(shownUnits().isUs() ? 1 : 0)->setChecked(true);
        rewordTooltips(*window);
    });
    connect(&liveMap, &LiveMap::pictureChanged, this, [this, &liveMap] {
        Texts parts;
        if (liveMap.picture())
            for (const Body& body : liveMap.picture()->scene().bodies)
                if (body.object.values.has("file"))
                    extend(parts, mapped(body.shape.elements, &Element::part));
        if (std::exchange(parts_, parts) != parts)
            follow();
    });
}

} // namespace fulmen
