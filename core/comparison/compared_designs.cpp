#include "core/comparison/compared_designs.h"

#include "core/strikes/strike_map.h"
#include "core/variants/designs.h"

namespace fulmen {

ComparedDesigns::ComparedDesigns(Session& session, const Texts& names) : session_(session) {
    const std::shared_ptr<const Designs> designs = designsOf(session.unrecordedProject());
    // Turning to another design outdates nothing.
    session.read([](const Project& project) { return DesignChoice{project.design.all}; });
    if (designs != session.unrecordedProject().design.all)
        session.project();
    session.mapDistance();
    session.fieldMemory();
    for (const std::string& name : names.empty() ? designs->names() : names) {
        names_.push_back(designs->nameLike(name));
        projects_.push_back(designNamed(designs, name));
    }
}

std::string ComparedDesigns::placeOf(std::size_t design) const {
    return designPlace(names_[design]);
}

Session ComparedDesigns::sessionForMap(std::size_t design, const Progress& progress) const {
    // Less than the smallest step between two of the round distances.
    constexpr double widening = 1.1;
    const auto sceneOf = [&](std::size_t each) {
        return solve(each, [&](Session& own) { return own.scene(Progress(&progress)); });
    };
    SessionOptions options{session_.accuracy(), session_.mapDistance(), session_.fieldMemory()};
    double largest = 0;
    for (std::size_t each = 0; each < size() && options.mapDistance > 0; ++each)
        largest = std::max(largest, StrikeMap::distanceFor(*sceneOf(each), options.mapDistance));
    while (largest > 0 && StrikeMap::distanceFor(*sceneOf(design), options.mapDistance) < largest)
        options.mapDistance *= widening;
    if (options.mapDistance == session_.mapDistance())
        return session_.tryOut(projects_[design]);
    return session_.next(std::make_shared<const Project>(projects_[design]), options);
}

} // namespace fulmen
