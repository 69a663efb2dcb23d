#include "ui/panels/property_form.h"

#include "core/base/text.h"
#include "core/scene/edits.h"
#include "core/scene/placement.h"
#include "core/scene/types/building.h"
#include "ui/panels/tower_table.h"
#include "ui/text/number_text.h"
#include "ui/text/unit_text.h"
#include "ui/widgets/theme.h"

#include <QFormLayout>
#include <QLabel>

namespace fulmen {
namespace {

/// A table that is empty by default, such as a box's footprint, comes from drawing and would only be clutter.
bool belongsInForm(const Parameter& parameter, const Values& values) {
    const bool isTerrainsRole = parameter.key == "role" && values.has("water_level");
    const bool needsNoVerdict =
        parameter.group == protectionGroup && (values.has("water_level") || roleOf(values) != Role::Structure);
    if (!parameter.inForm || isTerrainsRole || needsNoVerdict || !values.matters(parameter))
        return false;
    const bool isOptionalTable = parameter.fallback == Value(Rows{}) || parameter.fallback == Value(Rings{});
    return !isOptionalTable || parameter.kind == Kind::Records || values.value(parameter.key) != parameter.fallback;
}

/// Objects cannot share a name, nor usefully a place.
bool isIndividual(const Parameter& parameter, const Values& values) {
    return parameter.key == "name" || parameter.key == "position" || parameter.key == pathKey(values) ||
           parameter.kind == Kind::Names || parameter.kind == Kind::Entries;
}

bool sharedByAll(const Parameter& parameter, const std::vector<const Object*>& objects) {
    return std::ranges::all_of(objects, [&](const Object* other) {
        const bool isGeneral =
            (parameter.group == "Calculation" || parameter.group == protectionGroup || parameter.key == "on") &&
            other->values.has(parameter.key);
        return (isGeneral || other->type == objects[0]->type) && other->values.applies(parameter);
    });
}

QString captionOf(const Parameter& parameter) {
    QStringList columns;
    for (const Column& column : parameter.columns)
        columns.append(fromCore(column.key));
    const bool inMetres = !columns.isEmpty() && parameter.columns[0].unit == "m";
    const QString unit = shownUnit(inMetres ? "m" : parameter.unit);
    const bool namesColumns = parameter.kind == Kind::Tuple;
    return fromCore(parameter.label) + (namesColumns ? ": " + columns.join(", ") : "") +
           (unit.isEmpty() ? "" : " (" + unit + ")");
}

QString tooltipOf(const Parameter& parameter) {
    std::string text = parameter.help + "\nTakes " + describeAllowed(parameter) + ".";
    if (parameter.derived)
        text += "\nIn italics it follows its default: " + parameter.derived->description + ".";
    return plainTooltip(shownHelp(fromCore(text)));
}

void store(Values& values, const std::string& key, const std::optional<Value>& value) {
    if (key == "file" && value != values.value(key))
        values.reset("checksum");
    if (key == "on" && value == Value(""))
        return values.reset(key);
    const Values before = values;
    values.enter(key, value);
    preferOutlineRoof(before, values);
}

} // namespace

PropertyForm::PropertyForm(Document& document, const LiveMap& liveMap, QWidget* parent)
    : QScrollArea(parent), document_(document), liveMap_(liveMap) {
    setObjectName("properties");
    setWidgetResizable(true);
    setFrameShape(QFrame::NoFrame);
    setHorizontalScrollBarPolicy(Qt::ScrollBarAlwaysOff);
    setMinimumWidth(19 * fontMetrics().height());
    connect(&document, &Document::wasReset, this, [this] { lines_.clear(); });
    connect(&document, &Document::projectChanged, this, &PropertyForm::refresh);
    whenUnitsChange(*this, [this] { lines_.clear(); });
    connect(&document, &Document::selectionChanged, this, &PropertyForm::refresh);
    connect(&liveMap, &LiveMap::pictureChanged, this, [this] {
        if (linesNow() != lines_)
            refresh();
    });
    refresh();
}

const Values& PropertyForm::valuesOf(const std::string& section) const {
    return section.empty() ? document_.selectedObjects().front()->values : document_.project().section(section);
}

Texts PropertyForm::choicesFor(const Parameter& parameter, const Object& object) const {
    if (parameter.kind == Kind::Reference) {
        const Texts carried = withDependants(document_.project(), {object.name()});
        Texts hosts = objectNames(document_.project(), [&](const Object& other) {
            return other.canHost(object) && !isAmong(other.name(), carried);
        });
        if (!parameter.isRequired())
            hosts.emplace(hosts.begin());
        return hosts;
    }
    if (parameter.kind != Kind::Names)
        return {};
    if (parameter.key == "omitted_parts")
        return object.values.texts(parameter.key);
    if (const Body* body = liveMap_.picture() ? liveMap_.picture()->scene().find(object.name()) : nullptr)
        return body->shape.parts();
    // Without a picture, a name that the file lacks must still be there to be unticked.
    return object.values.texts(parameter.key);
}

std::vector<PropertyForm::Line> PropertyForm::linesNow() const {
    const std::vector<const Object*> objects = document_.selectedObjects();
    std::vector<Line> lines;
    for (const std::string& section : objects.empty() ? liveMap_.source().sections : Texts{""}) {
        const Values& values = valuesOf(section);
        for (const Parameter& parameter : values.schema()) {
            if (!belongsInForm(parameter, values) ||
                (objects.size() > 1 && (isIndividual(parameter, values) || !sharedByAll(parameter, objects))))
                continue;
            Texts choices = objects.empty() ? Texts{} : choicesFor(parameter, *objects[0]);
            if (parameter.kind != Kind::Names || !choices.empty())
                lines.push_back({section, &parameter, std::move(choices)});
        }
    }
    return lines;
}

QString PropertyForm::heading(const Line& line) const {
    if (!line.section.empty())
        return sentence(fromCore(line.section));
    if (objects_.size() > 1 && (line.parameter->group.empty() || line == lines_.front()))
        return QString("%1 objects (showing the first)").arg(objects_.size());
    return fromCore(line.parameter->group.empty() ? document_.selectedObjects().front()->type->label
                                                  : line.parameter->group);
}

void PropertyForm::refresh() {
    std::vector<Line> lines = linesNow();
    if (lines != lines_ || objects_ != document_.selection().objects) {
        lines_ = std::move(lines);
        objects_ = document_.selection().objects;
        rebuild();
    }
    for (const Row& row : rows_)
        row.fault->hide();
    showValues();
}

void PropertyForm::showValues() {
    for (std::size_t i = 0; i < rows_.size(); ++i) {
        const Values& values = valuesOf(lines_[i].section);
        const Parameter& parameter = *lines_[i].parameter;
        rows_[i].editor.show(values.value(parameter.key), parameter.derived && !values.isGiven(parameter.key));
    }
}

void PropertyForm::rebuild() {
    ++generation_;
    rows_.clear();
    // A field may be rebuilding the form from inside its own signal.
    if (QWidget* old = takeWidget())
        old->deleteLater();
    auto* page = new QWidget;
    auto* layout = new QFormLayout(page);
    layout->setVerticalSpacing(4);
    layout->setFieldGrowthPolicy(QFormLayout::AllNonFixedFieldsGrow);
    QString lastHeading;
    for (const Line& line : lines_) {
        if (const QString text = heading(line); std::exchange(lastHeading, text) != text) {
            QLabel* label = headingLabel(text);
            label->setContentsMargins(0, rows_.empty() ? 0 : 8, 0, 0);
            layout->addRow(label);
        }
        addRow(*layout, line);
    }
    setWidget(page);
}

void PropertyForm::addRow(QFormLayout& layout, const Line& line) {
    const auto commitRow = [this, generation = generation_, row = rows_.size()](const Entry& entry) {
        if (generation == generation_)
            commit(row, entry);
    };
    FieldContext context{commitRow, line.choices, document_.project().folder};
    context.owner = [this, section = line.section]() -> const Values& { return valuesOf(section); };
    context.apply = [this, line](const Value& value) { apply(line, value); };
    const Row& row = rows_.emplace_back(line.parameter->key == "towers" ? makeTowersButton(document_)
                                                                        : makeFieldEditor(*line.parameter, context),
                                        faultLabel());
    auto* caption = new QLabel(captionOf(*line.parameter));
    for (QWidget* widget : {static_cast<QWidget*>(caption), row.editor.widget})
        widget->setToolTip(tooltipOf(*line.parameter));
    if (row.editor.isWide) {
        layout.addRow(caption);
        layout.addRow(row.editor.widget);
    } else {
        layout.addRow(caption, row.editor.widget);
    }
    row.fault->setObjectName(fromCore(line.parameter->key) + " fault");
    layout.addRow(row.fault);
}

void PropertyForm::apply(const Line& line, const std::optional<Value>& value) {
    const std::string& key = line.parameter->key;
    if (value)
        checkValue(*line.parameter, *value);
    document_.edit("Change " + fromCore(line.parameter->label).toLower(), [&](Project& project, Selection& selection) {
        if (!line.section.empty())
            return store(project.section(line.section), key, value);
        if (key == "name" && value) {
            renameObject(project, selection.objects[0], std::get<std::string>(*value));
            selection.objects = {std::get<std::string>(*value)};
            return;
        }
        for (const std::string& name : selection.objects)
            store(objectNamed(project, name).values, key, value);
    });
}

void PropertyForm::commit(std::size_t row, const Entry& entry) {
    const Line line = lines_[row];
    try {
        apply(line, entry());
        refresh();
    } catch (const InputError& fault) {
        // A list cannot hold what was refused, as a field can.
        if (line.parameter->kind == Kind::Choice || line.parameter->kind == Kind::Reference)
            showValues();
        rows_[row].fault->setText(sentence(fault));
        rows_[row].fault->show();
    }
}

} // namespace fulmen
