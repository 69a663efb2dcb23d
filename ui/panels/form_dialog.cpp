#include "ui/panels/dialogs.h"

#include "core/base/text.h"
#include "ui/text/unit_text.h"
#include "ui/widgets/theme.h"

#include <QDialog>
#include <QDialogButtonBox>
#include <QLabel>
#include <QMessageBox>
#include <QPushButton>
#include <QVBoxLayout>

namespace fulmen {

bool runFormDialog(QWidget* parent, const FormDialogText& text, ValuesForm* form,
                   const std::function<bool(QWidget& dialog)>& carryOut) {
    QDialog dialog(parent);
    dialog.setWindowTitle(text.title);
    auto* layout = new QVBoxLayout(&dialog);
    layout->setSizeConstraint(QLayout::SetFixedSize);
    layout->setSpacing(12);
    form->setFixedWidth(28 * dialog.fontMetrics().height());
    if (!text.introduction.isEmpty()) {
        QLabel* introduction = plainLabel(shownText(text.introduction));
        introduction->setWordWrap(true);
        introduction->setFixedWidth(form->width());
        layout->addWidget(introduction);
    }
    auto* buttons = new QDialogButtonBox(QDialogButtonBox::Ok | QDialogButtonBox::Cancel);
    buttons->button(QDialogButtonBox::Ok)->setText(text.action);
    layout->addWidget(form);
    layout->addWidget(buttons);
    QObject::connect(buttons, &QDialogButtonBox::rejected, &dialog, &QDialog::reject);
    QObject::connect(buttons, &QDialogButtonBox::accepted, &dialog, [&] {
        if (form->finish())
            form->attempt([&] {
                if (carryOut(dialog))
                    dialog.accept();
            });
    });
    return dialog.exec() == QDialog::Accepted;
}

void showWarnings(QWidget* parent, const std::string& done, const Texts& warnings) {
    if (warnings.empty())
        return;
    QMessageBox message(QMessageBox::Warning, "Warnings", shownText(done + "\n\n" + joined(warnings, "\n\n")),
                        QMessageBox::Ok, parent);
    message.setTextFormat(Qt::PlainText);
    message.exec();
}

} // namespace fulmen
