#include "core/session/session.h"

#include "core/base/text.h"
#include "core/scene/presentation.h"
#include "core/scene/report_settings.h"
#include "core/scene/site_settings.h"
#include "core/scene/unit_settings.h"
#include "core/session/result_shelf.h"
#include "core/variants/designs.h"

namespace fulmen {
namespace {

/// No std::exception, so that no analysis takes it for a fault of its own.
struct NotAtHand {};

} // namespace

struct Session::Shared {
    FileLibrary files;
    std::mutex mutex;
    std::map<std::string, std::size_t> solves;
};

struct Session::InUse {
    std::map<std::string, std::pair<std::weak_ptr<const void>, Reads>> states;
    std::weak_ptr<std::vector<AnyResult>> heldByRefinement;
};

class Session::RecordedFiles : public FileSource {
public:
    explicit RecordedFiles(Session& session) : session_(session) {}

    std::shared_ptr<const Model> model(const std::filesystem::path& file, const Progress& progress) override {
        return noting(file).model(file, progress);
    }
    Landscape landscape(const SurveyRequest& request, const Occupancy& occupancy, double tolerance,
                        const Progress& progress) override {
        return noting(request.file).landscape(request, occupancy, tolerance, progress);
    }
    std::string checksum(const std::filesystem::path& file, const Progress& progress) override {
        return noting(file).checksum(file, progress);
    }

private:
    FileSource& noting(const std::filesystem::path& file) {
        session_.record({.files = {{file, FileLibrary::stampOf(file)}}});
        return session_.files();
    }

    Session& session_;
};

Session::Session(Project project, const SessionOptions& options)
    : project_(std::make_shared<const Project>(std::move(project))), options_(options),
      shared_(std::make_shared<Shared>()), inUse_(std::make_shared<InUse>()), shelves_{std::make_shared<ResultShelf>()},
      warnings_(std::make_shared<Texts>()), records_{std::make_shared<Inputs>()} {}

Session Session::next(std::shared_ptr<const Project> project, const SessionOptions& options) const {
    Session following = *this;
    following.project_ = std::move(project);
    following.options_ = options;
    following.inUse_ = std::make_shared<InUse>();
    following.warnings_ = std::make_shared<Texts>();
    following.records_ = {std::make_shared<Inputs>()};
    following.firstOfProject_ = following.firstOfAccuracy_ = 0;
    return following;
}

Session Session::withAccuracy(Accuracy accuracy) const {
    Session other = *this;
    other.options_.accuracy = accuracy;
    other.firstOfAccuracy_ = records_.size();
    return other;
}

Session Session::forTrials() {
    return forTrials([](Project project) {
        project.views.clear();
        project.underlays.clear();
        project.values<UnitSettings>() = Values(schemaOf<UnitSettings>());
        project.values<ReportSettings>() = Values(schemaOf<ReportSettings>());
        return project;
    });
}

Session Session::forTrials(const std::function<Project(Project)>& derive) {
    fieldMemory();
    // Trials do not depend on the other designs.
    Session trials = tryOut(read([derive](Project project) {
        project.design = {};
        return derive(std::move(project));
    }));
    trials.options_.mapDistance = 0;
    trials.shelves_.push_back(std::make_shared<ResultShelf>());
    return trials;
}

Session Session::varied(const std::function<Project(Project)>& derive) {
    Session other = forTrials(derive);
    other.options_.mapDistance = mapDistance();
    return other;
}

Session Session::tryOut(Project project) const {
    Session trial = *this;
    trial.project_ = std::make_shared<const Project>(std::move(project));
    trial.firstOfProject_ = records_.size();
    return trial;
}

const Project& Session::project() {
    require([own = project_](const Session& later) { return later.project_ == own || *later.project_ == *own; });
    return *project_;
}

Accuracy Session::accuracy() {
    if (withholdsAccuracy_)
        throw NotAtHand();
    record({.accuracy = options_.accuracy});
    return options_.accuracy;
}

double Session::mapDistance() {
    require([own = options_.mapDistance](const Session& later) { return later.options_.mapDistance == own; });
    return options_.mapDistance;
}

double Session::fieldMemory() {
    require([own = options_.fieldMemory](const Session& later) { return later.options_.fieldMemory == own; });
    return options_.fieldMemory;
}

std::filesystem::path Session::file(const std::string& name) {
    std::filesystem::path whole = read([name](const Project& project) { return project.folder / name; });
    record({.files = {{whole, FileLibrary::stampOf(whole)}}});
    return whole;
}

std::shared_ptr<const Scene> Session::scene(const Progress& progress) {
    return result<Scene>("scene", [&] {
        // The objects may be many, so they are compared in place.
        require([own = project_](const Session& later) {
            const Project& now = *later.project_;
            return &now == own.get() ||
                   (now.objects == own->objects && now.lightning == own->lightning && now.folder == own->folder);
        });
        read([](const Project& project) { return project.settings<SiteSettings>().ofScene(); });
        RecordedFiles recorded(*this);
        return buildScene(*project_, recorded, progress);
    });
}

void Session::require(std::function<bool(const Session&)> check) {
    record({.checks = {std::make_shared<const Reads::Check>(std::move(check))}});
}

// Every open record gets the reads at once, so that the window can tell early that running work is out of date.
void Session::record(const Reads& reads) {
    for (std::size_t i = 0; i < records_.size(); ++i)
        records_[i]->add(reads, i >= firstOfProject_, i >= firstOfAccuracy_);
}

bool Session::isOutdated(const Reads& reads) const {
    return !std::ranges::all_of(reads.checks, [this](const auto& check) { return (*check)(*this); }) ||
           std::ranges::any_of(reads.files,
                               [](const auto& file) { return FileLibrary::stampOf(file.first) != file.second; });
}

bool Session::suits(const Reads& reads) const {
    return reads.accuracy.value_or(options_.accuracy) == options_.accuracy && !isOutdated(reads);
}

bool Session::hasSame(const Inputs& inputs) const {
    return suits(inputs.reads());
}

Session::AnyResult Session::anyResult(const std::string& name, Keep keep, const std::function<AnyResult()>& make) {
    if (const auto state = inUse_->states.find(name); state != inUse_->states.end())
        if (AnyResult held = state->second.first.lock(); held && suits(state->second.second)) {
            record(state->second.second);
            return held;
        }
    for (const std::shared_ptr<ResultShelf>& shelf : shelves_)
        for (const auto& entry : shelf->entries())
            if (entry->name == name && suits(entry->reads)) {
                record(entry->reads);
                return entry->result;
            }
    if (onlyLooks_)
        throw NotAtHand();
    shelves_.back()->removeIf([&](const auto& entry) {
        return entry.name == name && entry.design == designNameOf(*project_) && isOutdated(entry.reads);
    });

    const auto own = records_.emplace_back(std::make_shared<Inputs>());
    AnyResult made;
    try {
        made = make();
    } catch (...) {
        records_.pop_back();
        throw;
    }
    records_.pop_back();

    if (keep == Keep::AcrossEdits) {
        shelves_.back()->add({name, made, own->reads(), designNameOf(*project_)});
    } else {
        inUse_->states[name] = {made, own->reads()};
        if (const auto held = inUse_->heldByRefinement.lock())
            held->push_back(made);
    }
    const std::scoped_lock lock(shared_->mutex);
    ++shared_->solves[name];
    return made;
}

bool Session::triesWith(bool Session::*limit, const std::function<void(Session&)>& ask) const {
    Session limited = *this;
    limited.*limit = true;
    try {
        ask(limited);
        return true;
    } catch (const NotAtHand&) {
        return false;
    }
}

bool Session::isAtHand(const std::function<void(Session&)>& ask) const {
    return triesWith(&Session::onlyLooks_, ask);
}

bool Session::doesWithoutAccuracy(const std::function<void(Session&)>& ask) const {
    return triesWith(&Session::withholdsAccuracy_, ask);
}

void Session::refine(const std::function<void(Session&)>& stage) {
    const Accuracy wanted = accuracy();
    if (isAtHand(stage))
        return;
    const auto held = std::make_shared<std::vector<AnyResult>>();
    inUse_->heldByRefinement = held;
    for (const AccuracyTarget& target : accuracyTargets)
        if (Session coarser = withAccuracy(target.accuracy); target.accuracy <= wanted)
            stage(coarser);
}

void Session::forget(const std::string& name) const {
    shelves_.back()->removeIf([&](const auto& entry) { return entry.name == name; });
}

void Session::forgetOutdated() const {
    const Texts designs = designNamesOf(*project_);
    shelves_.back()->removeIf([&](const auto& entry) {
        const bool isOfAnother = entry.design != designNameOf(*project_) && isAmong(entry.design, designs);
        return !isOfAnother && isOutdated(entry.reads);
    });
}

void Session::forgetAll() const {
    shelves_.back()->removeIf([](const auto& /*entry*/) { return true; });
}

std::size_t Session::solves(const std::string& name) const {
    const std::scoped_lock lock(shared_->mutex);
    return shared_->solves[name];
}

void Session::warn(const Texts& warnings) const {
    appendNew(*warnings_, warnings);
}

FileSource& Session::files() const {
    return shared_->files;
}

} // namespace fulmen
