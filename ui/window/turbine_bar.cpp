#include "ui/window/turbine_bar.h"

#include "ui/panels/pose_sliders.h"
#include "ui/text/number_text.h"
#include "ui/widgets/actions.h"
#include "ui/widgets/theme.h"
#include "ui/window/study_menu.h"

#include <QHBoxLayout>
#include <QLabel>
#include <QPushButton>

namespace fulmen {

QWidget* makeTurbineBar(Document& document, const Viewport& viewport, StudyMenu& studies, QMenu& contextMenu,
                        QWidget* blades) {
    const auto open = [&studies](const std::string& turbine) { studies.openOn(analysisNamed("blade"), turbine); };
    auto* bar = new QWidget;
    QObject::connect(&viewport, &Viewport::turbineOpened, bar, open);
    QLabel* whose = headingLabel({});
    whose->setObjectName("posed");
    auto* sliders = new PoseSliders(document);
    auto* button = new QPushButton(icon("blade"), "Open blade");
    button->setObjectName("open blade");
    button->setToolTip(
        "Lay this turbine's blade out flat, with its receptors. A double-click on a turbine does the same.");
    const auto openPosed = [=] { open(sliders->turbines().at(0)); };
    contextMenu.addSeparator();
    QAction* action = addAction(contextMenu, {"Open &blade"}, openPosed);
    QObject::connect(button, &QPushButton::clicked, bar, openPosed);
    auto* layout = new QHBoxLayout(bar);
    layout->setContentsMargins(6, 0, 4, 0);
    layout->addWidget(whose);
    layout->addWidget(sliders, 1);
    layout->addWidget(blades);
    layout->addWidget(button);
    const auto refresh = [=, &document] {
        const Texts names = sliders->turbines();
        const bool opens = names.size() == 1;
        bar->setVisible(!names.empty());
        const QString text = names.size() == 1 ? fromCore(names[0]) : QString("%1 turbines").arg(names.size());
        whose->setText(whose->fontMetrics().elidedText(text, Qt::ElideRight, 6 * whose->fontMetrics().height()));
        whose->setToolTip(plainTooltip(text + ". The sliders pose the selected turbines, or else all."));
        button->setEnabled(opens);
        const Selection& selection = document.selection();
        action->setVisible(opens && (selection.objects.empty() || selection.contains(names[0])));
    };
    QObject::connect(&document, &Document::projectChanged, bar, refresh);
    QObject::connect(&document, &Document::selectionChanged, bar, refresh);
    refresh();
    return bar;
}

} // namespace fulmen
