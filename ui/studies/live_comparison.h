#pragma once

#include "core/comparison/compared_figures.h"
#include "ui/editor/session_worker.h"

namespace fulmen {

/// Keeps a comparison up to date while it is wanted: what differs, then each design's map, and then the figures.
class LiveComparison : public SessionWorker {
    Q_OBJECT

public:
    /// One piece of it, which may be of an earlier state of the document.
    template <class Content>
    struct Piece {
        Content content{};
        QString fault{}; ///< Why there is no content, or only the geometry.
        std::uint64_t revision = 0;
    };
    using MapPiece = Piece<std::shared_ptr<const Picture>>;

    explicit LiveComparison(DocumentSessions& sessions);
    ~LiveComparison() override { stop(); }

    const Texts& designs() const { return designs_; }
    const Map& map() const { return *map_; }
    void setDesigns(const Texts& designs);
    void setMap(const Map& map);
    void setAnalysis(const Analysis& analysis);

    const Piece<Table>& changes() const { return changes_; }
    const MapPiece& picture(std::size_t design) const { return pictures_[design]; }
    const Piece<std::optional<ComparedFigures>>& figures() const { return figures_; }

    template <class Content>
    bool isCurrent(const Piece<Content>& piece) const {
        return piece.revision == revision();
    }

signals:
    void picturesChanged();
    void tablesChanged();

private:
    std::function<void(Job&)> prepareJob() override;
    void discard() override;

    void findMap(Job& job, const ComparedDesigns& designs, std::size_t design, const MapSource& source);
    void findFigures(Job& job, const ComparedDesigns& designs, const Analysis& analysis);
    void postPicture(Job& job, std::size_t design, MapPiece piece);

    Texts designs_;
    const Map* map_ = maps().data();
    const Analysis* analysis_ = analyses().data();
    Piece<Table> changes_;
    std::vector<MapPiece> pictures_;
    Piece<std::optional<ComparedFigures>> figures_;
};

} // namespace fulmen
