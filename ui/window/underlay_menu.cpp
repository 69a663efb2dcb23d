#include "ui/window/underlay_menu.h"

#include "core/base/text.h"
#include "core/import/underlay_import.h"
#include "core/io/project_file.h"
#include "core/underlays/underlay.h"
#include "ui/panels/dialogs.h"
#include "ui/panels/page_dialog.h"
#include "ui/text/number_text.h"
#include "ui/widgets/background_task.h"
#include "ui/widgets/theme.h"
#include "ui/window/tool_box.h"

#include <QFileDialog>
#include <QHBoxLayout>
#include <QLabel>
#include <QPushButton>
#include <QSettings>
#include <QSlider>
#include <QWidgetAction>

namespace fulmen {

UnderlayMenu::UnderlayMenu(Document& document, Viewport& viewport, ProjectFiles& files, ToolBox& tools, QWidget* parent)
    : QMenu("&Underlay", parent), document_(document), viewport_(viewport), files_(files), tools_(tools),
      list_(new QActionGroup(this)) {
    fulmen::addAction(*this, {"&Add a plan…", "plan", {}, "A PDF, a picture or a DXF to trace."},
                      [this] { chooseAndAdd(); });
    addSeparator();
    listEnd_ = addSeparator();
    addCommands();
    connect(&viewport.underlays(), &UnderlayLayer::changed, this, &UnderlayMenu::refresh);
    refresh();
}

void UnderlayMenu::addCommands() {
    fulmen::addAction(*this, {"&Scale by two points"}, [this] { use(makeUnderlayScaler); });
    fulmen::addAction(*this, {"&Move by a point"}, [this] { use(makeUnderlayMover); });
    fulmen::addAction(*this, {"&Turn by two points"}, [this] { use(makeUnderlayTurner); });
    fulmen::addAction(*this, {"Show in &plan"},
                      [this] { showInPlan(viewport_, viewport_.underlays().boundsOf(chosen_)); });
    addSeparator();
    addFader();
    hidden_ = fulmen::addAction(*this, {"&Hide the underlay"}, [this] {
        change("Hide or show underlay", [](Values& underlay) { underlay.enter("hidden", !underlay.flag("hidden")); });
    });
    hidden_->setCheckable(true);
    fulmen::addAction(*this, {"H&eight, page and place…"}, [this] { editInDialog(); });
    fulmen::addAction(*this, {"&Remove the underlay"}, [this] {
        document_.edit("Remove underlay", [this](Project& project) {
            project.underlays.erase(project.underlays.begin() + static_cast<std::ptrdiff_t>(chosen_));
        });
    });
}

void UnderlayMenu::addFader() {
    auto* slider = new QSlider(Qt::Horizontal);
    slider->setObjectName("underlay opacity");
    slider->setRange(5, 100);
    auto* row = new QWidget;
    auto* layout = new QHBoxLayout(row);
    layout->setContentsMargins(28, 3, 10, 3);
    layout->addWidget(plainLabel("Opacity"));
    layout->addWidget(slider);
    auto* action = new QWidgetAction(this);
    action->setDefaultWidget(row);
    addAction(action);
    connect(slider, &QSlider::sliderPressed, &document_, &Document::beginGesture);
    connect(slider, &QSlider::sliderReleased, &document_, &Document::endGesture);
    connect(slider, &QSlider::valueChanged, this, [this](int percent) {
        change("Fade underlay", [&](Values& underlay) { underlay.set("opacity", percent / 100.0); });
    });
    connect(this, &QMenu::aboutToShow, slider, [this, slider] {
        const QSignalBlocker quiet(slider);
        slider->setValue(underlays().empty() ? 0 : qRound(100 * underlays()[chosen_].number("opacity")));
    });
}

void UnderlayMenu::refresh() {
    chosen_ = std::min(chosen_, std::max<std::size_t>(1, underlays().size()) - 1);
    while (list_->actions().size() > std::ssize(underlays()))
        delete list_->actions().last();
    for (std::size_t i = 0; i < underlays().size(); ++i) {
        if (std::cmp_equal(i, list_->actions().size())) {
            QAction* added = list_->addAction("");
            added->setCheckable(true);
            insertAction(listEnd_, added);
            connect(added, &QAction::triggered, this, [this, i] {
                chosen_ = i;
                refresh();
            });
        }
        QAction& entry = *list_->actions().at(static_cast<qsizetype>(i));
        entry.setText(fromCore(settingsFrom<Underlay>(underlays()[i]).name()).replace('&', "&&"));
        entry.setChecked(i == chosen_);
    }
    for (QAction* command : actions().mid(actions().indexOf(listEnd_)))
        command->setEnabled(!underlays().empty());
    hidden_->setChecked(!underlays().empty() && underlays()[chosen_].flag("hidden"));
    if (const Box bounds = viewport_.underlays().boundsOf(chosen_);
        !bounds.isEmpty() && std::exchange(awaitsFit_, false))
        showInPlan(viewport_, bounds);
}

void UnderlayMenu::change(const QString& description, const std::function<void(Values&)>& edit) {
    document_.edit(description, [&](Project& project) { edit(project.underlays.at(chosen_)); });
}

void UnderlayMenu::use(UnderlayToolMaker make) {
    change("Show underlay", [](Values& underlay) { underlay.enter("hidden", false); });
    tools_.use([&](const Workspace& workspace) { return make(workspace, chosen_); });
}

QString UnderlayMenu::chooseFile(const QString& title) const {
    const QString folder = QSettings().value("imports", fromCore(document_.project().folder.string())).toString();
    QString file = QFileDialog::getOpenFileName(viewport_.window(), title, folder, underlayFilter);
    if (!file.isEmpty())
        QSettings().setValue("imports", QFileInfo(file).absolutePath());
    return file;
}

void UnderlayMenu::chooseAndAdd() {
    if (const QString file = chooseFile("Trace a plan"); !file.isEmpty())
        add(file.toStdString());
}

bool UnderlayMenu::add(const std::filesystem::path& file) {
    bool isAdded = false;
    files_.attempt("The plan was not added.", [&] {
        UnderlayContent content;
        std::optional<std::size_t> page = 1;
        const auto read = [&](std::size_t number) {
            return runInBackground(viewport_.window(), "Reading the plan…", [&](const Progress& progress) {
                content = within(file.string(), [&] { return readUnderlay(file, number, 16, progress); });
            });
        };
        if (!read(1))
            return;
        if (content.raster.pageCount > 1)
            page = choosePage(file, content.raster.pageCount, viewport_.window());
        if (!page || (*page > 1 && !read(*page)))
            return;
        if (document_.title().isEmpty())
            files_.createNew();
        const Values options = Values(importSchema()).set("page", static_cast<double>(*page));
        document_.endGesture();
        document_.edit("Add underlay", [&](Project& project) { addUnderlay(project, file, content, options); });
        beginTracing();
        if (!content.warnings.empty())
            emit document_.remarked(fromCore(file.filename().string() + ": " + joined(content.warnings, " Also, ")));
        isAdded = true;
    });
    return isAdded;
}

void UnderlayMenu::beginTracing() {
    chosen_ = underlays().size() - 1;
    awaitsFit_ = true;
    viewport_.turnTo(Viewpoint::Plan);
    refresh();
    if (!underlays()[chosen_].isGiven("scale"))
        use(makeUnderlayScaler);
}

void UnderlayMenu::editInDialog() {
    ValuesForm* form = nullptr;
    const auto show = [&] { change("Change underlay", [&](Values& underlay) { underlay = form->values(); }); };
    const auto isRelevant = [](const Parameter& parameter, const Values& values) {
        return parameter.key != "page" || values.isGiven("page") ||
               underlayFormOf(values.text("file")) == UnderlayForm::Pages;
    };
    form = new ValuesForm(underlays()[chosen_], {show, {}, isRelevant, document_.project().folder});
    document_.beginGesture();
    if (runFormDialog(viewport_.window(), {"Underlay", "OK"}, form, [](QWidget& /*dialog*/) { return true; }))
        document_.endGesture();
    else
        document_.abandonGesture();
}

void UnderlayMenu::relink() {
    if (const QString file = chooseFile("Choose the underlay's file"); !file.isEmpty())
        files_.attempt("The file was not linked.", [&] {
            const std::string path = pathInProject(document_.project().folder, file.toStdString());
            change("Relink underlay", [&](Values& underlay) { underlay.set("file", path); });
        });
}

QWidget* UnderlayMenu::makeBar() {
    auto* bar = new QWidget;
    bar->setObjectName("underlay bar");
    QLabel* text = faultLabel();
    text->setObjectName("underlay fault");
    auto* remedy = new QPushButton;
    remedy->setObjectName("mend underlay");
    remedy->setFocusPolicy(Qt::NoFocus);
    auto* layout = new QHBoxLayout(bar);
    layout->setContentsMargins(9, 3, 9, 3);
    layout->addWidget(text, 1);
    layout->addWidget(remedy);
    text->show();
    bar->hide();
    const UnderlayLayer& layer = viewport_.underlays();
    const auto firstFaulty = [this, &layer] {
        const auto isFine = [&](std::size_t i) {
            return underlays()[i].flag("hidden") || (layer.faultOf(i).empty() && underlays()[i].isGiven("scale"));
        };
        std::size_t index = 0;
        while (index < underlays().size() && isFine(index))
            ++index;
        return index;
    };
    connect(&layer, &UnderlayLayer::changed, bar, [=, this, &layer] {
        const std::size_t index = firstFaulty();
        bar->setVisible(index < underlays().size());
        if (index == underlays().size())
            return;
        const std::string fault = layer.faultOf(index);
        text->setText(fromCore("The underlay “" + settingsFrom<Underlay>(underlays()[index]).name() + "” " +
                               (fault.empty() ? "is not to scale yet." : "is not shown: " + fault)));
        remedy->setText(fault.empty() ? "Scale it" : "Relink…");
    });
    connect(remedy, &QPushButton::clicked, this, [=, this, &layer] {
        chosen_ = firstFaulty();
        refresh();
        layer.faultOf(chosen_).empty() ? use(makeUnderlayScaler) : relink();
    });
    return bar;
}

} // namespace fulmen
