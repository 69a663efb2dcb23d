#include "ui/studies/settings_panel.h"

#include "core/base/text.h"
#include "core/io/overrides.h"
#include "core/scene/types/line.h"
#include "core/surges/surge.h"
#include "ui/panels/values_form.h"

#include <QFormLayout>
#include <QVBoxLayout>

namespace fulmen {
namespace {

/// So that the forms of several sections read as one.
void alignLabels(const QWidget& page) {
    QWidgetList labels;
    int widest = 0;
    for (const QFormLayout* form : page.findChildren<QFormLayout*>())
        for (int row = 0; row < form->rowCount(); ++row)
            if (const QLayoutItem* item = form->itemAt(row, QFormLayout::LabelRole))
                widest = std::max(widest, labels.emplace_back(item->widget())->sizeHint().width());
    for (QWidget* label : labels)
        label->setMinimumWidth(widest);
}

} // namespace

SettingsPanel::SettingsPanel(Document& document, std::vector<Section> sections)
    : document_(document), sections_(std::move(sections)) {
    setWidgetResizable(true);
    setFrameShape(QFrame::NoFrame);
    setHorizontalScrollBarPolicy(Qt::ScrollBarAlwaysOff);
    connect(&document, &Document::projectChanged, this, &SettingsPanel::refresh);
    connect(&document, &Document::selectionChanged, this, &SettingsPanel::refresh);
    rebuild();
}

std::map<std::string, Texts> SettingsPanel::choices() const {
    const Project& project = document_.project();
    std::map<std::string, Texts> choices{{"turbine", {}}, {"line", {}}, {"object", {}}, {"strike", {}}};
    for (const Object* object : surgeObjects(project)) {
        choices[isLine(*object) ? "line" : "turbine"].push_back(object->name());
        if (choices["object"].emplace_back(object->name()) == project.surge.text("object") || choices["strike"].empty())
            choices["strike"] = strikePlaces(*object);
    }
    if (sections_.front().values == &Project::sweep) {
        Texts& paths = choices["vary"] = {""};
        std::ranges::move(numberPaths(project, document_.selection().objects), std::back_inserter(paths));
        appendNew(paths, {project.sweep.text("vary")});
    }
    return choices;
}

void SettingsPanel::rebuild() {
    choices_ = choices();
    folder_ = document_.project().folder;
    forms_.clear();
    // A field may be rebuilding the panel from inside its own signal.
    if (QWidget* old = takeWidget())
        old->deleteLater();
    auto* page = new QWidget;
    auto* layout = new QVBoxLayout(page);
    layout->setContentsMargins(0, 0, 6, 0);
    for (const Section& section : sections_) {
        const auto commit = [this, &section, index = forms_.size()] {
            document_.edit("Change a study's settings", [&](Project& project, Selection& /*selection*/) {
                const Values before = std::exchange(project.*section.values, forms_[index]->values());
                if (section.follow != nullptr)
                    section.follow(before, project);
            });
        };
        layout->addWidget(forms_.emplace_back(new ValuesForm(document_.project().*section.values,
                                                             {commit, choices_, {}, folder_, true, section.includes})));
    }
    layout->addStretch();
    alignLabels(*page);
    setWidget(page);
}

void SettingsPanel::refresh() {
    if (choices() != choices_ || document_.project().folder != folder_)
        return rebuild();
    for (std::size_t i = 0; i < forms_.size(); ++i)
        if (const Values& now = document_.project().*sections_[i].values; now != forms_[i]->values())
            forms_[i]->setValues(now);
}

} // namespace fulmen
