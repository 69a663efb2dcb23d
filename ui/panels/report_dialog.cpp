#include "core/analysis/analysis.h"
#include "ui/panels/contents_list.h"
#include "ui/panels/dialogs.h"
#include "ui/panels/report_preview.h"
#include "ui/report/report_file.h"
#include "ui/text/number_text.h"
#include "ui/widgets/background_task.h"
#include "ui/widgets/theme.h"

#include <QDialog>
#include <QDialogButtonBox>
#include <QGridLayout>
#include <QLabel>
#include <QPushButton>
#include <QScreen>
#include <QTabWidget>

namespace fulmen {
namespace {

class ReportDialog : public QDialog {
public:
    ReportDialog(Document& document, const Session& session, const ProjectFiles& files, QWidget* parent)
        : QDialog(parent), document_(document), files_(files), session_(session), project_(document.project()),
          form_(new ValuesForm(project_.values<ReportSettings>(), formSetup())),
          contents_(new ContentsList(project_, [this] { takeContents(); })),
          preview_(new ReportPreview(session, document.title().toStdString())) {
        setObjectName("report");
        setWindowTitle("Report");
        layOut();
        contents_->showEntries(contentsOf(project_));
        refresh(false);
    }

    ~ReportDialog() override {
        preview_->stop();
        delete form_;
    }

    /// What was typed is kept, whether or not a file was saved.
    void done(int result) override {
        form_->finish();
        keepInProject();
        QDialog::done(result);
    }

private:
    ValuesForm::Setup formSetup() {
        const auto hasChapter = [this](const char* name) {
            return isAmong(ContentsEntry{ContentsEntry::Form::Chapter, name}, contentsOf(project_));
        };
        return {
            .changed = [this] { takeDetails(); },
            .choices = {{"compare", mapped(analyses(), [](const Analysis& each) { return std::string(each.name); })}},
            .isRelevant =
                [this, hasChapter](const Parameter& parameter, const Values& /*values*/) {
                    return parameter.key == "compare" ? project_.design.all != nullptr
                                                      : parameter.key != "field_accuracy" || hasChapter("field");
                },
            .folder = project_.folder};
    }

    void layOut() {
        auto* details = new QWidget;
        auto* column = new QVBoxLayout(details);
        column->addWidget(form_);
        column->addWidget(job_);
        column->addStretch();
        job_->setWordWrap(true);
        auto* tabs = new QTabWidget;
        tabs->addTab(details, "Details");
        tabs->addTab(contents_, "Contents");
        tabs->setFixedWidth(25 * fontMetrics().height());
        auto* buttons = new QDialogButtonBox(QDialogButtonBox::Close);
        // The box would make an accepting button the default, and Enter in a field would then save.
        QPushButton* saveButton = buttons->addButton("Save…", QDialogButtonBox::ActionRole);
        saveButton->setObjectName("Save…");
        connect(buttons, &QDialogButtonBox::rejected, this, &QDialog::reject);
        connect(saveButton, &QPushButton::clicked, this, &ReportDialog::save);
        auto* grid = new QGridLayout(this);
        grid->addWidget(tabs, 0, 0);
        grid->addWidget(fault_, 1, 0);
        grid->addWidget(buttons, 2, 0);
        grid->addWidget(preview_, 0, 1, 3, 1);
        grid->setColumnStretch(1, 1);
        // Enter only ends a field.
        for (QPushButton* button : findChildren<QPushButton*>())
            button->setAutoDefault(false);
        resize(QSize(tabs->width() + 870, 980).boundedTo(screen()->availableSize() - QSize(20, 50)));
    }

    void refresh(bool startsAfresh) {
        job_->setText("The scene suggests a report on a " + fromCore(nameOf(suggestedJob(project_))) +
                      ". The project keeps these details, and the drawing sheets show them too.");
        preview_->showProject(project_, startsAfresh);
    }

    void takeDetails() {
        const Job before = jobOf(project_);
        Values& details = project_.values<ReportSettings>();
        if (details == form_->values())
            return;
        details = form_->values();
        contents_->showEntries(contentsOf(project_));
        refresh(jobOf(project_) != before);
    }

    void takeContents() {
        try {
            Project edited = project_;
            setContents(edited, contents_->entries());
            edited.check();
            project_ = std::move(edited);
            fault_->hide();
            form_->setValues(project_.values<ReportSettings>());
            refresh(true);
        } catch (const InputError& fault) {
            fault_->setText(sentence(fault));
            fault_->show();
        }
    }

    void keepInProject() {
        document_.edit("Change the report",
                       [this](Project& project) { project.otherSections = project_.otherSections; });
    }

    void save() {
        if (!form_->finish() || !fault_->isHidden())
            return;
        keepInProject();
        const std::string file =
            files_
                .chooseTarget("Save the report", {{"PDF files", "pdf"}, {"Word files", "docx"}, {"HTML files", "html"}})
                .toStdString();
        if (file.empty())
            return;
        preview_->stop();
        Session session = session_.next(project_);
        const std::string name = document_.title().toStdString();
        bool isSaved = false;
        files_.attempt("The report was not saved.", [&] {
            isSaved = runInBackground(this, "Making the report…",
                                      [&](const Progress& progress) { saveReport(session, name, file, progress); });
        });
        isSaved ? accept() : refresh(false);
    }

    Document& document_;
    const ProjectFiles& files_;
    const Session session_;
    Project project_;
    QLabel* job_ = plainLabel();
    QLabel* fault_ = faultLabel();
    ValuesForm* form_;
    ContentsList* contents_;
    ReportPreview* preview_;
};

} // namespace

void runReportDialog(Document& document, const Session& session, const ProjectFiles& files, QWidget* parent) {
    ReportDialog(document, session, files, parent).exec();
}

} // namespace fulmen
