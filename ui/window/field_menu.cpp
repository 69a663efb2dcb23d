#include "ui/window/field_menu.h"

#include "core/base/numerics.h"
#include "core/base/units.h"
#include "core/flash/one_flash.h"
#include "core/scene/edits.h"
#include "core/scene/types/turbine.h"
#include "ui/text/number_text.h"
#include "ui/widgets/theme.h"
#include "ui/window/map_toggle.h"

#include <QComboBox>
#include <QDoubleSpinBox>
#include <QSlider>
#include <QToolBar>

namespace fulmen {
namespace {

double stepIn(const Range& range) {
    return shownUnits().roundLengthNear((range.max - range.min) / 200);
}

} // namespace

FieldMenu::FieldMenu(Document& document, Viewport& viewport, const QList<QAction*>& tools, QWidget* parent)
    : QMenu("F&ield", parent), document_(document), viewport_(viewport), tools_(tools) {
    const std::array<std::pair<ActionText, const MapSource*>, 4> maps{
        {{{"Show &one flash", {}, "Shift+K"}, &flashSource},
         {{"Show the electric &field", {}, "Shift+E"}, &fieldSource},
         {{"Show where leaders &start", {}, "I"}, &inceptionSource},
         {{"Show a flash by &leader progression", {}, "Shift+I"}, &leaderSource}}};
    for (const auto& [text, source] : maps)
        addMapToggle(*this, text, viewport, *source);
    addSeparator();
    addActions(tools);
    fulmen::addAction(*this, {"&Remove the probes and the line"}, [this] {
        document_.editSettings<FieldSettings>("Remove probes", [](Values& settings) {
            settings.reset("probes");
            settings.reset("line");
        });
    });
    fulmen::addAction(*this, {"Put the leader &back"}, [this] {
        document_.editSettings<FieldSettings>("Put leader back",
                                              [](Values& settings) { settings.reset("leader_tip"); });
    });
    addSeparator();
    fulmen::addAction(*this, {"&Compare the solvers"}, [this] { emit comparisonRequested(); });
}

QComboBox* FieldMenu::makeChoice(const std::string& key, const QStringList& names) {
    const Parameter& parameter = *findParameter(document_.project().values<FieldSettings>().schema(), key);
    auto* box = new QComboBox;
    box->setObjectName("field " + fromCore(key));
    box->setToolTip(plainTooltip(fromCore(parameter.help)));
    box->addItems(names);
    connect(box, &QComboBox::activated, this, [this, &parameter](int index) {
        document_.editSettings<FieldSettings>("Change " + fromCore(parameter.label).toLower(), [&](Values& settings) {
            settings.set(parameter.key, parameter.choices[static_cast<std::size_t>(index)]);
            if (parameter.key == "slice")
                settings.reset("slice_position");
        });
    });
    connect(&document_, &Document::projectChanged, box, [this, box, &parameter] {
        box->setCurrentIndex(static_cast<int>(
            positionIn(parameter.choices, document_.project().values<FieldSettings>().text(parameter.key))));
    });
    return box;
}

QSlider* FieldMenu::makeSliceSlider() {
    auto* slider = new QSlider(Qt::Horizontal);
    slider->setObjectName("slice slider");
    slider->setToolTip("Moves the slice");
    slider->setMinimumWidth(80);
    slider->setMaximumWidth(220);
    connect(slider, &QSlider::sliderPressed, &document_, &Document::beginGesture);
    connect(slider, &QSlider::sliderReleased, &document_, &Document::endGesture);
    connect(slider, &QSlider::valueChanged, this, [this](int steps) {
        document_.editSettings<FieldSettings>(
            "Move slice", [&](Values& settings) { settings.set("slice_position", tidy(steps * stepIn(sliceRange_))); });
    });
    connect(&viewport_, &Viewport::pictureShown, slider, [this, slider] {
        const Values& settings = document_.project().values<FieldSettings>();
        slider->setEnabled(settings.text("slice") != "none");
        if (slider->isSliderDown())
            return;
        if (const Picture* picture = viewport_.picture();
            picture != nullptr && picture->field && !picture->field->slice.readings.empty())
            sliceRange_ = picture->field->slice.positions;
        const QSignalBlocker quiet(slider);
        const double step = stepIn(sliceRange_);
        slider->setRange(qCeil(sliceRange_.min / step), qFloor(sliceRange_.max / step));
        slider->setValue(qRound(settings.number("slice_position") / step));
    });
    return slider;
}

QWidget* FieldMenu::makeCurrentBox() {
    const Parameter& parameter = *findParameter(schemaOf<FieldSettings>(), "leader_current_ka");
    auto* box = new QDoubleSpinBox;
    box->setObjectName("flash current");
    box->setToolTip(plainTooltip(fromCore(parameter.help)));
    box->setRange(parameter.range.min, parameter.range.max);
    box->setDecimals(1);
    box->setSuffix(" kA");
    box->setStepType(QAbstractSpinBox::AdaptiveDecimalStepType);
    box->setKeyboardTracking(false);
    connect(box, &QDoubleSpinBox::valueChanged, this, [this, &parameter](double currentKa) {
        document_.editSettings<FieldSettings>("Change current",
                                              [&](Values& settings) { settings.set(parameter.key, currentKa); });
    });
    connect(&document_, &Document::projectChanged, box, [this, box, &parameter] {
        const QSignalBlocker quiet(box);
        box->setValue(document_.project().values<FieldSettings>().number(parameter.key));
    });
    return box;
}

QWidget* FieldMenu::makeBladesChoice() {
    QWidget* choice = makeChoice("blades", {"Dry blades", "Wet blades"});
    const auto refresh = [choice, this] {
        const Project& project = document_.project();
        const bool isOfField = viewport_.map().source->sections.front() == FieldSettings::key;
        const bool mayUseLeaders = viewport_.shows(strikeSource) && project.lightning.text("attachment") != "geometric";
        choice->setVisible((isOfField || viewport_.shows(flashSource) || mayUseLeaders) &&
                           std::ranges::any_of(project.objects, isTurbine));
    };
    connect(&viewport_, &Viewport::mapChanged, choice, refresh);
    connect(&document_, &Document::projectChanged, choice, refresh);
    choice->hide();
    return choice;
}

QWidget* FieldMenu::makeBar() {
    auto* bar = new QToolBar;
    bar->setIconSize({20, 20});
    QAction* solver = bar->addWidget(makeChoice("solver", {"Charge simulation", "Finite elements"}));
    QAction* source = bar->addWidget(makeChoice("source", {"Storm field", "Leader", "Storm and leader"}));
    QList<QAction*> ofField{source, bar->addSeparator(),
                            bar->addWidget(makeChoice(
                                "slice", {"Slice, looking north", "Slice, looking east", "Slice in plan", "No slice"})),
                            bar->addWidget(makeSliceSlider())};
    auto* tools = new QToolBar;
    tools->setIconSize(bar->iconSize());
    tools->addActions(tools_.first(tools_.size() - 1));
    ofField.append(bar->addWidget(tools));
    QAction* current = bar->addWidget(makeCurrentBox());
    QAction* replay = bar->addAction(fulmen::icon("play"), "Play the flash again", &viewport_, &Viewport::replayFlash);
    const auto refresh = [=, this] {
        const bool isOfField = viewport_.map().source->sections.front() == FieldSettings::key;
        bar->setVisible((isOfField && !viewport_.shows(leaderSource)) || viewport_.shows(flashSource));
        solver->setVisible(isOfField);
        current->setVisible(viewport_.shows(flashSource));
        replay->setVisible(viewport_.shows(flashSource));
        for (QAction* action : ofField)
            action->setVisible(viewport_.shows(fieldSource));
    };
    connect(&viewport_, &Viewport::mapChanged, bar, refresh);
    connect(&document_, &Document::projectChanged, bar, refresh);
    bar->hide();
    return bar;
}

} // namespace fulmen
