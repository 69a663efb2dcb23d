#include "ui/panels/page_dialog.h"

#include "core/underlays/underlay_content.h"
#include "ui/editor/worker.h"
#include "ui/text/number_text.h"
#include "ui/widgets/theme.h"

#include <QDialog>
#include <QDialogButtonBox>
#include <QLabel>
#include <QPushButton>
#include <QSpinBox>
#include <QVBoxLayout>

namespace fulmen {
namespace {

constexpr QSize pagePreviewSize(600, 430);

class PageDialog : public QDialog {
public:
    PageDialog(std::filesystem::path file, std::size_t pageCount, QWidget* parent)
        : QDialog(parent), file_(std::move(file)) {
        setWindowTitle("Choose the page");
        page_->setObjectName("page");
        page_->setRange(1, static_cast<int>(pageCount));
        preview_->setFixedSize(pagePreviewSize);
        preview_->setAlignment(Qt::AlignCenter);
        preview_->setWordWrap(true);
        auto* buttons = new QDialogButtonBox(QDialogButtonBox::Ok | QDialogButtonBox::Cancel);
        buttons->button(QDialogButtonBox::Ok)->setText("Trace this page");
        auto* row = new QHBoxLayout;
        row->addWidget(plainLabel("Page"));
        row->addWidget(page_);
        row->addWidget(plainLabel(QString("of %1").arg(pageCount)));
        row->addWidget(buttons, 1);
        auto* layout = new QVBoxLayout(this);
        layout->setSizeConstraint(QLayout::SetFixedSize);
        layout->addWidget(headingLabel(fromCore(file_.filename().string())));
        layout->addWidget(preview_);
        layout->addLayout(row);
        connect(buttons, &QDialogButtonBox::accepted, this, &QDialog::accept);
        connect(buttons, &QDialogButtonBox::rejected, this, &QDialog::reject);
        connect(page_, &QSpinBox::valueChanged, this, [this] { showPage(); });
        page_->setFocus();
        page_->selectAll();
        showPage();
    }

    ~PageDialog() override {
        page_->disconnect(this);
        work_->cancel();
    }

    std::size_t page() const { return static_cast<std::size_t>(page_->value()); }

private:
    void showPage() {
        std::exchange(work_, std::make_shared<Progress>())->cancel();
        preview_->setText("Reading…");
        worker_.start([this, work = work_, request = RasterRequest{file_, page(), {}, 2.0 * pagePreviewSize.width()}] {
            QImage image;
            QString fault;
            try {
                const Raster raster = rasterise(request, *work);
                image = QImage(reinterpret_cast<const uchar*>(raster.bytes.data()), raster.width, raster.height,
                               qsizetype{3} * raster.width, QImage::Format_RGB888)
                            .mirrored()
                            .scaled(pagePreviewSize, Qt::KeepAspectRatio, Qt::SmoothTransformation);
            } catch (const std::exception& error) {
                fault = sentence(error);
            }
            worker_.deliver([=, this] {
                if (work == work_)
                    image.isNull() ? preview_->setText(fault) : preview_->setPixmap(QPixmap::fromImage(image));
            });
        });
    }

    const std::filesystem::path file_;
    QSpinBox* page_ = new QSpinBox;
    QLabel* preview_ = plainLabel();
    std::shared_ptr<Progress> work_ = std::make_shared<Progress>();
    Worker worker_;
};

} // namespace

std::optional<std::size_t> choosePage(const std::filesystem::path& file, std::size_t pageCount, QWidget* parent) {
    PageDialog dialog(file, pageCount, parent);
    return dialog.exec() == QDialog::Accepted ? std::optional(dialog.page()) : std::nullopt;
}

} // namespace fulmen
