#include "ui/editor/live_baseline.h"

#include "core/variants/designs.h"

namespace fulmen {
namespace {

/// It is the same while the main design is, whatever happens to the variants.
struct MainOfVariant {
    std::shared_ptr<const Designs> designs;

    bool operator==(const MainOfVariant& other) const {
        return designs == other.designs || (designs && other.designs && designs->main == other.designs->main);
    }
};

} // namespace

LiveBaseline::LiveBaseline(const LiveMap& liveMap) : SessionWorker(liveMap.sessions(), {}) {
    connect(&liveMap, &LiveMap::stateChanged, this,
            [this, &liveMap] { setWanted(&liveMap.source() == &strikeSource); });
}

std::function<void(SessionWorker::Job&)> LiveBaseline::prepareJob() {
    return [this](Job& job) {
        const MainOfVariant main = job.session.read([](const Project& project) {
            return MainOfVariant{project.design.variant.empty() ? nullptr : project.design.all};
        });
        std::shared_ptr<const StrikeResult> result;
        if (main.designs) {
            Session session = job.session.tryOut(designNamed(main.designs, mainDesignName));
            result = strikesOf(session, job.progress);
        }
        job.post([this, result] { result_ = result; });
    };
}

} // namespace fulmen
