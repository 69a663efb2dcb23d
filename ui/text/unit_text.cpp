#include "ui/text/unit_text.h"

#include "core/base/typed_length.h"

#include <QComboBox>
#include <QPointer>

namespace fulmen {
namespace {

struct UnitListener {
    QPointer<QObject> receiver;
    std::function<void()> follow;
};

std::vector<UnitListener>& unitListeners() {
    static std::vector<UnitListener> listeners;
    return listeners;
}

} // namespace

QString shownText(const std::string& prose) {
    return fromCore(shownUnits().text(prose));
}

QString shownText(const QString& prose) {
    return shownUnits().isUs() ? shownText(prose.toStdString()) : prose;
}

QString shownUnit(const std::string& unit) {
    return fromCore(shownUnits().unit(unit));
}

QString withShownUnit(const QString& label, const std::string& unit) {
    return unit.empty() ? label : label + " (" + shownUnit(unit) + ')';
}

QString shownHelp(const QString& help) {
    return shownUnits().isUs() ? shownText(help).replace(" in metres", " in feet") : help;
}

QString fieldText(double value, const std::string& unit) {
    const double factor = shownUnits().factor(unit);
    return numberText(factor == 1 ? value : roundedTo(factor * value, std::max(3, decimalsFor(factor * value, 3))));
}

double valueFromText(const QString& text, const std::string& unit) {
    const double factor = shownUnits().factor(unit);
    return unit == "m" ? typedLength(text.toStdString(), shownUnits().metresPerLength(), numberInLocale)
                       : numberFromText(text) / factor;
}

double numberInLocale(const std::string& text) {
    return numberFromText(fromCore(text));
}

void showUnits(const Units& units) {
    const bool changes = units.isUs() != shownUnits().isUs();
    showIn(units);
    if (!changes)
        return;
    // A listener may make or delete others.
    for (const std::vector<UnitListener> listeners = unitListeners(); const auto& [receiver, follow] : listeners)
        if (!receiver.isNull())
            follow();
}

void whenUnitsChange(QObject& receiver, std::function<void()> follow) {
    std::erase_if(unitListeners(), [](const UnitListener& each) { return each.receiver.isNull(); });
    unitListeners().push_back({&receiver, std::move(follow)});
}

void followUnits(QComboBox& list) {
    QStringList metric;
    for (int i = 0; i < list.count(); ++i)
        metric.append(list.itemText(i));
    const auto reword = [&list, metric] {
        for (int i = 0; i < metric.size(); ++i)
            list.setItemText(i, shownText(metric[i]));
    };
    list.setSizeAdjustPolicy(QComboBox::AdjustToContents);
    whenUnitsChange(list, reword);
    reword();
}

} // namespace fulmen
