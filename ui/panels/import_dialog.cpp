#include "core/base/text.h"
#include "core/underlays/underlay_content.h"
#include "ui/panels/column_table.h"
#include "ui/panels/dialogs.h"
#include "ui/panels/scene_preview.h"
#include "ui/text/number_text.h"
#include "ui/text/unit_text.h"
#include "ui/widgets/theme.h"

#include <QDialog>
#include <QDialogButtonBox>
#include <QFormLayout>
#include <QLabel>
#include <QLineEdit>
#include <QPlainTextEdit>
#include <QProgressBar>
#include <QPushButton>
#include <QRegularExpression>

namespace fulmen {
namespace {

/// One attempt at the import, which the worker fills in.
struct Trial {
    Progress progress;
    ImportReport report;
    std::optional<Project> project;
    std::shared_ptr<const Picture> picture;
    std::string fault;

    explicit Trial(Progress::Listener listener) : progress(std::move(listener)) {}
};

/// The core names the command line's options, which are this dialog's fields.
QString inDialogWords(const std::string& message) {
    QString text = shownText(message);
    static const QRegularExpression columnsExample(
        R"((, as in|,? with) --columns \S*[^\s.]|(?<=--columns) \S+=\S*[^\s.]|(?<=--at) X,Y)");
    text.remove(columnsExample).replace("give --columns", "choose them in the table");
    for (const Parameter& option : importSchema())
        text.replace(QRegularExpression("--" + fromCore(option.key) + "\\b"), "“" + fromCore(option.label) + "”");
    return text.left(1).toUpper() + text.mid(1);
}

QString sizeText(const Box& bounds) {
    const double factor = shownUnits().factor("m");
    const auto number = [&](double metres) { return localised(significant(factor * metres, 4)); };
    const auto level = [&](double metres) { return numberText(roundedTo(factor * metres, 2)); };
    const Vec3 size = bounds.size();
    return QString("%1 × %2 %6, %3 %6 high\nfrom z = %4 to %5 %6")
        .arg(number(size.x), number(size.y), number(size.z), level(bounds.min.z), level(bounds.max.z), shownUnit("m"));
}

class ImportDialog : public QDialog {
public:
    ImportDialog(std::shared_ptr<const Project> project, std::filesystem::path file, FileSource& files, QWidget* parent)
        : QDialog(parent), project_(std::move(project)), file_(std::move(file)), files_(files) {
        setObjectName("import");
        setWindowTitle("Import " + fromCore(file_.filename().string()));
        layOut();
        connect(buttons_, &QDialogButtonBox::rejected, this, &QDialog::reject);
        connect(buttons_, &QDialogButtonBox::accepted, this, [this] {
            importButton()->setFocus(); // The last field commits on leaving, and may start another trial.
            if (importButton()->isEnabled())
                accept();
        });
        start();
    }

    ~ImportDialog() override {
        for (const FormRow& field : fields_)
            for (QObject* part : field.editor.widget->findChildren<QObject*>())
                part->blockSignals(true);
        trial_->progress.cancel();
    }

    std::optional<Imported> imported() const {
        const std::optional<Project>& project = trial_->project;
        return project ? std::optional(Imported{*project, trial_->report.added}) : std::nullopt;
    }

private:
    struct FormRow {
        const Parameter* option;
        FieldEditor editor;
    };

    QPushButton* importButton() const { return buttons_->button(QDialogButtonBox::Ok); }

    void layOut() {
        form_->setHorizontalSpacing(12);
        form_->setVerticalSpacing(4);
        form_->addRow(headingLabel("Found"));
        for (const char* label : {"Format", "Contents", "Account", "Size", "Unit", "Up axis", "Coordinate system"}) {
            QLabel* fact = facts_.emplace_back(plainLabel());
            fact->setObjectName(label);
            fact->setWordWrap(true);
            fact->setFixedWidth(22 * fontMetrics().height());
            form_->addRow(label, fact);
        }
        corrections_->setContentsMargins(0, 10, 0, 0);
        form_->addRow(corrections_);
        for (const Parameter& option : importSchema())
            if (option.key != "columns")
                addField(option);
        notes_->setObjectName("notes");
        notes_->setReadOnly(true);
        notes_->setFixedHeight(6 * fontMetrics().height());
        fault_->setObjectName("fault");
        progressBar_->setTextVisible(false);
        importButton()->setText("Import");
        buttons_->button(QDialogButtonBox::Cancel)->setAutoDefault(false);
        if (underlayFormOf(file_) == UnderlayForm::Drawing)
            offerTracing();
        auto* layout = new QGridLayout(this);
        layout->addLayout(form_, 0, 0, Qt::AlignTop);
        layout->addWidget(preview_, 0, 1);
        layout->addWidget(columns_, 1, 0, 1, 2);
        layout->addWidget(fault_, 2, 0, 1, 2);
        layout->addWidget(notes_, 3, 0, 1, 2);
        layout->addWidget(progressBar_, 4, 0);
        layout->addWidget(buttons_, 4, 1);
        layout->setColumnStretch(1, 1);
        layout->setRowStretch(0, 1);
        layout->setHorizontalSpacing(16);
        showReport({});
        resize(68 * fontMetrics().height(), 44 * fontMetrics().height());
    }

    void offerTracing() {
        static constexpr std::size_t mostPreviewed = 20'000;
        QPushButton* button = buttons_->addButton("Use as an underlay", QDialogButtonBox::ActionRole);
        button->setObjectName("trace");
        button->setAutoDefault(false);
        button->setToolTip("Show its lines to trace and snap to, and make no objects of them");
        connect(button, &QPushButton::clicked, this, [this] { change("as", "underlay"); });
        preview_->setAnnotator([this](Annotations& annotations) {
            for (std::size_t i = 0; i < std::min(tracedLines_.size(), mostPreviewed); ++i)
                annotations.polyline(tracedLines_[i], QPen(annotations.colours().text, 1));
        });
    }

    void addField(const Parameter& option) {
        const auto commit = [this, &option](const Entry& entry) {
            try {
                refusals_.erase(option.key);
                change(option.key, entry());
            } catch (const InputError& fault) {
                showFault(refusals_[option.key] = fromCore(option.label) + ": " + sentence(fault));
            }
        };
        const FieldEditor& editor =
            fields_.emplace_back(FormRow{&option, makeFieldEditor(option, {commit, {}, {}})}).editor;
        if (option.kind == Kind::Choice)
            editor.show(options_.value(option.key), false);
        if (option.key == "crs")
            editor.widget->findChild<QLineEdit*>()->setPlaceholderText("as found, or such as EPSG:27700");
        editor.widget->setToolTip(plainTooltip(shownHelp(fromCore(option.help)) + '.'));
        form_->addRow(withShownUnit(fromCore(option.label), option.unit), editor.widget);
    }

    void change(const std::string& key, const std::optional<Value>& value) {
        value ? void(options_.set(key, *value)) : options_.reset(key);
        for (const FormRow& field : fields_)
            if (value && field.option->key == key)
                field.editor.show(*value, false);
        start();
    }

    void start() {
        if (trial_)
            trial_->progress.cancel();
        trial_ = std::make_shared<Trial>(worker_.delivering([this](double fraction) { showProgress(fraction); }));
        importButton()->setEnabled(false);
        for (QLabel* fact : facts_)
            fact->setEnabled(false);
        fault_->hide();
        showProgress(0);
        progressBar_->show();
        worker_.start([this, trial = trial_, options = options_] {
            attempt(*trial, options);
            worker_.deliver([=, this] { finish(trial); });
        });
    }

    /// Runs in the worker.
    void attempt(Trial& trial, const Values& options) const {
        try {
            Project project = importFile(*project_, file_, options, files_, trial.progress, trial.report);
            trial.picture = std::make_shared<const Picture>(
                geometryPicture(std::make_shared<const SceneIndex>(trial.report.scene), trial.progress));
            trial.project = std::move(project);
        } catch (const std::exception& fault) {
            trial.fault = fault.what();
        }
    }

    /// Between the stages that can measure themselves, the bar only shows that work goes on.
    void showProgress(double fraction) {
        progressBar_->setRange(0, fraction > 0 && fraction < 1 ? 100 : 0);
        progressBar_->setValue(qRound(100 * fraction));
    }

    void finish(const std::shared_ptr<Trial>& trial) {
        if (trial != trial_)
            return;
        progressBar_->hide();
        showReport(trial->report);
        tracedLines_ = std::move(trial->report.tracedLines);
        preview_->showPicture(trial->picture.get(), trial->report.bounds);
        importButton()->setEnabled(true);
        if (focusWidget() == buttons_->button(QDialogButtonBox::Cancel))
            importButton()->setFocus();
        if (const std::string prefix = file_.string() + ": "; !trial->project)
            showFault(inDialogWords(trial->fault.substr(trial->fault.starts_with(prefix) ? prefix.size() : 0)));
        if (!refusals_.empty())
            showFault(refusals_.begin()->second);
    }

    void showFault(const QString& text) {
        fault_->setText(text);
        fault_->show();
        importButton()->setEnabled(false);
    }

    void showReport(const ImportReport& report) {
        const std::array texts{fromCore(report.format),
                               fromCore(report.contents),
                               report.read > 0 ? fromCore(report.account()) : "",
                               report.bounds.isEmpty() ? "" : sizeText(report.bounds),
                               fromCore(report.unit),
                               fromCore(report.upAxis),
                               fromCore(report.crs)};
        for (std::size_t i = 0; i < texts.size(); ++i) {
            facts_[i]->setText(texts[i]);
            facts_[i]->setMinimumHeight(0);
            facts_[i]->setMinimumHeight(std::max(0, facts_[i]->heightForWidth(facts_[i]->maximumWidth())));
            facts_[i]->setEnabled(true);
            form_->setRowVisible(facts_[i], !texts[i].isEmpty());
        }
        for (const FormRow& field : fields_)
            form_->setRowVisible(field.editor.widget, isAmong(field.option->key, report.options) ||
                                                          options_.isGiven(field.option->key) ||
                                                          refusals_.contains(field.option->key));
        corrections_->setVisible(!report.options.empty());
        columns_->showColumns(report.columns);
        QStringList lines;
        for (const std::string& warning : report.warnings)
            lines.append("⚠ " + inDialogWords(warning));
        notes_->setPlainText(lines.join('\n'));
        notes_->setVisible(!lines.isEmpty());
    }

    const std::shared_ptr<const Project> project_;
    const std::filesystem::path file_;
    FileSource& files_;
    Values options_{importSchema()};
    std::map<std::string, QString> refusals_; ///< Why a field's text was not taken, by its key.
    std::shared_ptr<Trial> trial_;
    std::vector<Polyline> tracedLines_;
    QFormLayout* form_ = new QFormLayout;
    std::vector<QLabel*> facts_;
    QLabel* corrections_ = headingLabel("Corrections");
    std::vector<FormRow> fields_;
    ScenePreview* preview_ = new ScenePreview;
    ColumnTable* columns_ = new ColumnTable([this](const std::string& roles) { change("columns", roles); });
    QLabel* fault_ = faultLabel();
    QPlainTextEdit* notes_ = new QPlainTextEdit;
    QProgressBar* progressBar_ = new QProgressBar;
    QDialogButtonBox* buttons_ = new QDialogButtonBox(QDialogButtonBox::Ok | QDialogButtonBox::Cancel);
    Worker worker_;
};

} // namespace

std::optional<Imported> runImportDialog(std::shared_ptr<const Project> project, const std::filesystem::path& file,
                                        FileSource& files, QWidget* parent) {
    ImportDialog dialog(std::move(project), file, files, parent);
    return dialog.exec() == QDialog::Accepted ? dialog.imported() : std::nullopt;
}

} // namespace fulmen
