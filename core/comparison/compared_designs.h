#pragma once

#include "core/session/session.h"

namespace fulmen {

/// Some designs of a session's project. The first is the one that the others are measured against.
class ComparedDesigns {
public:
    /// Without names, all. Throws InputError for a name that the project lacks. The session must outlive this, and
    /// comes to depend on every design.
    ComparedDesigns(Session& session, const Texts& names);

    /// As the project spells them.
    const Texts& names() const { return names_; }
    std::size_t size() const { return names_.size(); }
    const Project& project(std::size_t design) const { return projects_[design]; }

    /// It shares its results with the project's session. A fault of the work names the design.
    template <class Work>
    auto solve(std::size_t design, const Work& work) const {
        Session session = session_.tryOut(projects_[design]);
        return within(placeOf(design), [&] { return work(session); });
    }

    /// Of that design, for its map. Maps of strikes count them within a distance that follows the site's size, so
    /// all designs take the largest.
    Session sessionForMap(std::size_t design, const Progress& progress) const;

    std::string placeOf(std::size_t design) const;

private:
    Session& session_;
    Texts names_;
    std::vector<Project> projects_;
};

} // namespace fulmen
