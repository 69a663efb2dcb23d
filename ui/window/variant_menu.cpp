#include "ui/window/variant_menu.h"

#include "core/variants/designs.h"
#include "ui/panels/dialogs.h"
#include "ui/text/number_text.h"
#include "ui/widgets/actions.h"

#include <QComboBox>
#include <QHBoxLayout>
#include <QLineEdit>
#include <QToolButton>

namespace fulmen {
namespace {

const Schema& variantNameSchema() {
    static const Schema schema{freeText("variant", "Name", "It stands in tables, figures and reports.")};
    return schema;
}

/// A variant stands out, so that nobody takes it for the main design.
void listDesigns(QComboBox& list, const Project& project) {
    QStringList names;
    for (const std::string& name : designNamesOf(project))
        names.append(fromCore(name));
    list.clear();
    list.addItems(names);
    list.setCurrentIndex(static_cast<int>(names.indexOf(fromCore(designNameOf(project)))));
    QFont style = list.font();
    style.setBold(!project.design.variant.empty());
    list.setFont(style);
}

} // namespace

VariantMenu::VariantMenu(Document& document, DocumentSessions& sessions, const ProjectFiles& files,
                         const Viewport& viewport, QWidget* window)
    : QMenu("V&ariants", window), document_(document), sessions_(sessions), files_(files), viewport_(viewport),
      add_(fulmen::addAction(*this,
                             {"&New variant…", "variant", "Ctrl+B", "An alternative to the design that is shown."},
                             [this] { addVariant(); })),
      compare_(fulmen::addAction(*this, {"&Compare…", "compare", "Ctrl+Shift+B", "Designs side by side."},
                                 [this] { compare(); })) {
    needVariants_ = {compare_, fulmen::addAction(*this, {"Ne&xt design", {}, "Ctrl+PgDown"}, [this] { showNext(); })};
    addSeparator();
    needVariantShown_ = {fulmen::addAction(*this, {"&Rename variant…"}, [this] { renameVariant(); }),
                         fulmen::addAction(*this, {"Make it the &main design…"}, [this] { makeMain(); }),
                         fulmen::addAction(*this, {"&Delete variant"}, [this] { deleteVariant(); })};
    connect(&document, &Document::projectChanged, this, &VariantMenu::refresh);
    refresh();
    add_->setEnabled(false);
    connect(&document, &Document::wasReset, this, [this] { add_->setEnabled(true); });
}

QWidget* VariantMenu::makeChooser() {
    auto* list = new QComboBox;
    list->setObjectName("design");
    list->setToolTip("The design that is shown and edited");
    list->setFixedWidth(12 * list->fontMetrics().height());
    list->setFocusPolicy(Qt::TabFocus);
    list->setMaxVisibleItems(static_cast<int>(mostVariants) + 1);
    auto* chooser = new QWidget;
    auto* row = new QHBoxLayout(chooser);
    row->setContentsMargins(0, 1, 4, 0);
    row->setSpacing(2);
    row->addWidget(list);
    for (QAction* action : {add_, compare_}) {
        auto* button = new QToolButton;
        button->setObjectName(action->objectName() + " button");
        button->setDefaultAction(action);
        button->setToolButtonStyle(Qt::ToolButtonTextBesideIcon);
        button->setAutoRaise(true);
        row->addWidget(button);
    }
    connect(list, &QComboBox::textActivated, this, [this](const QString& text) {
        const std::string name = text.toStdString();
        commitTyping();
        document_.showDesign(name);
    });
    connect(&document_, &Document::projectChanged, list, [this, list] { listDesigns(*list, document_.project()); });
    connect(&document_, &Document::wasReset, chooser, &QWidget::show);
    chooser->hide();
    return chooser;
}

void VariantMenu::refresh() {
    for (QAction* action : std::as_const(needVariants_))
        action->setEnabled(document_.project().design.all != nullptr);
    for (QAction* action : std::as_const(needVariantShown_))
        action->setEnabled(!document_.project().design.variant.empty());
}

void VariantMenu::askName(const QString& title, const QString& button, const QString& introduction,
                          const std::string& offered, const Naming& change) {
    document_.endGesture();
    auto* form = new ValuesForm(Values(variantNameSchema()).set("variant", offered), {});
    if (auto* field = form->findChild<QLineEdit*>())
        field->selectAll();
    runFormDialog(parentWidget(), {title, button, introduction}, form, [&](QWidget& /*dialog*/) {
        document_.editDesigns(title,
                              [&](const Project& project) { return change(project, form->values().text("variant")); });
        return true;
    });
}

void VariantMenu::addVariant() {
    const Project& project = document_.project();
    askName("New variant", "Create",
            "It starts as a copy of “" + fromCore(designNameOf(project)) +
                "”. Edits of the main design reach it, except where it differs.",
            freeVariantName(project, "Variant " + std::to_string(designNamesOf(project).size())), withNewVariant);
}

void VariantMenu::renameVariant() {
    askName("Rename variant", "Rename", {}, document_.project().design.variant, withVariantRenamed);
}

void VariantMenu::makeMain() {
    const Project& project = document_.project();
    askName("Make it the main design", "Make main",
            "“" + fromCore(project.design.variant) +
                "” becomes the main design, and no design changes. The present main design is kept as a variant of "
                "this name.",
            freeVariantName(project, "Former main design"), withVariantAsMain);
}

void VariantMenu::deleteVariant() {
    const QString name = fromCore(document_.project().design.variant);
    document_.editDesigns("Delete variant", withoutVariant);
    emit document_.remarked("The variant “" + name + "” is deleted. Undo brings it back.");
}

void VariantMenu::showNext() {
    const Texts names = designNamesOf(document_.project());
    document_.showDesign(names[(positionIn(names, designNameOf(document_.project())) + 1) % names.size()]);
}

void VariantMenu::compare() {
    if (!comparison_)
        comparison_ = std::make_unique<ComparisonWindow>(document_, sessions_, files_, parentWidget());
    comparison_->open(viewport_.map());
}

} // namespace fulmen
