#include "ui/studies/live_comparison.h"

#include "core/comparison/design_changes.h"
#include "ui/text/number_text.h"

namespace fulmen {

LiveComparison::LiveComparison(DocumentSessions& sessions) : SessionWorker(sessions, std::chrono::milliseconds(250)) {
    setWanted(false);
}

void LiveComparison::setDesigns(const Texts& designs) {
    if (designs == designs_)
        return;
    pictures_ = mapped(designs, [&](const std::string& name) {
        return isAmong(name, designs_) ? pictures_[positionIn(designs_, name)] : MapPiece();
    });
    designs_ = designs;
    changes_ = {};
    figures_ = {};
    restart();
    emit picturesChanged();
    emit tablesChanged();
}

void LiveComparison::setMap(const Map& map) {
    if (std::exchange(map_, &map)->source != map.source)
        restart();
    emit picturesChanged();
}

void LiveComparison::setAnalysis(const Analysis& analysis) {
    if (std::exchange(analysis_, &analysis) == &analysis)
        return;
    figures_ = {};
    restart();
    emit tablesChanged();
}

void LiveComparison::discard() {
    pictures_.assign(designs_.size(), {});
    changes_ = {};
    figures_ = {};
    emit picturesChanged();
    emit tablesChanged();
}

std::function<void(SessionWorker::Job&)> LiveComparison::prepareJob() {
    return [this, names = designs_, source = map_->source, analysis = analysis_,
            isBlank = mapped(pictures_, [](const MapPiece& piece) { return !piece.content; })](Job& job) {
        const ComparedDesigns designs(job.session, names);
        job.post([this, piece = Piece<Table>{changesSideBySide(designs), {}, job.revision}] {
            changes_ = piece;
            emit tablesChanged();
        });
        for (std::size_t i = 0; i < isBlank.size(); ++i)
            if (isBlank[i])
                postPicture(job, i,
                            {designs.solve(i, [&](Session& own) { return geometryPicture(own, job.progress); })});
        for (std::size_t i = 0; i < isBlank.size(); ++i)
            findMap(job, designs, i, *source);
        findFigures(job, designs, *analysis);
    };
}

/// Runs in the worker, as the next two do. A restart cancels the job, so nothing arrives for other designs.
void LiveComparison::postPicture(Job& job, std::size_t design, MapPiece piece) {
    job.post([this, design, piece = std::move(piece)] {
        pictures_.at(design) = piece;
        emit picturesChanged();
    });
}

void LiveComparison::findMap(Job& job, const ComparedDesigns& designs, std::size_t design, const MapSource& source) {
    Session session = designs.sessionForMap(design, job.progress);
    try {
        source.refine(session, job.progress, [&](std::shared_ptr<const Picture> picture) {
            postPicture(job, design, {std::move(picture), {}, job.revision});
        });
    } catch (const std::runtime_error& fault) {
        job.progress.throwIfCancelled();
        postPicture(job, design, {geometryPicture(session, job.progress), sentence(fault), job.revision});
    }
}

void LiveComparison::findFigures(Job& job, const ComparedDesigns& designs, const Analysis& analysis) {
    Piece<std::optional<ComparedFigures>> piece{.revision = job.revision};
    try {
        piece.content = compareTables(designs.names(), tablesOf(analysis, designs, job.progress));
    } catch (const std::runtime_error& fault) {
        job.progress.throwIfCancelled();
        piece.fault = sentence(fault);
    }
    job.post([this, piece] {
        figures_ = piece;
        emit tablesChanged();
    });
}

} // namespace fulmen
