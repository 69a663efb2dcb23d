#pragma once

#include "ui/editor/document.h"
#include "ui/editor/worker.h"
#include "ui/render/underlay_actors.h"

#include <QTimer>

namespace fulmen {

class Annotations;

/// The document's underlays in a view. A worker reads their files, and once the camera rests, draws the part that is
/// in view as sharp as the screen.
class UnderlayLayer : public QObject {
    Q_OBJECT

public:
    UnderlayLayer(const Document& document, const Camera& camera, vtkRenderer* renderer);
    ~UnderlayLayer() override;

    /// Those that have been read, and are not hidden.
    std::vector<ShownUnderlay> shown() const;

    /// Why the file of the document's underlay at that place cannot be shown; empty if it can, or is being read.
    std::string faultOf(std::size_t index) const;

    /// Around it on the site; empty until it has been read.
    Box boundsOf(std::size_t index) const;

    /// The picture's own, or else the underlays while there is nothing but them.
    std::vector<Box> boxesToFit(const Picture& picture) const;

    /// Whether nothing is left to read or to sharpen.
    bool isSettled() const;

    void prepare(const Scene& scene, double pixelRatio);
    void paint(Annotations& annotations) const;

signals:
    void changed();

    /// A file has been read, and so its size is known.
    void arrived();

private:
    struct Source;

    void follow();
    void read(const std::shared_ptr<Source>& source);
    void sharpen();
    void sharpen(const std::shared_ptr<Source>& source, const RasterRequest& request);

    const Document& document_;
    const Camera& camera_;
    UnderlayActors actors_;
    std::vector<Values> underlays_;
    std::vector<std::shared_ptr<Source>> sources_; ///< One for each.
    Ground ground_;
    double pixelRatio_ = 1;
    QTimer rest_;
    QTimer poll_;
    Worker worker_;
};

} // namespace fulmen
