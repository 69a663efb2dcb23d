#include "ui/report/studio.h"

#include "core/base/text.h"
#include "core/cost/cost_study.h"
#include "core/lines/line_study.h"
#include "core/surges/surge.h"
#include "core/sweep/sweep.h"
#include "core/weather/weather_study.h"

namespace fulmen {

Studio::Studio(Project project, std::string name, FileSource& files, Accuracy accuracy, double mapDistance,
               double fieldMemory)
    : project_(std::move(project)), name_(std::move(name)), files_(files), accuracy_(accuracy),
      mapDistance_(mapDistance), fieldMemory_(fieldMemory) {}

std::string Studio::title() const {
    const std::string given = project_.report.text("title");
    return given.empty() ? name_ : given;
}

Studio Studio::withAccuracy(Accuracy accuracy) const {
    Studio other(project_, name_, files_, accuracy, mapDistance_, fieldMemory_);
    other.index_ = index_;
    return other;
}

const Scene& Studio::scene(const Progress& progress) {
    if (project_.objects.empty())
        throw InputError("the project is empty, so there is nothing to show. Draw or import something first.");
    if (!index_)
        index_ =
            std::make_shared<const SceneIndex>(std::make_shared<const Scene>(buildScene(project_, files_, progress)));
    return index_->scene();
}

const StrikeResult& Studio::strikes(const Progress& progress) {
    strikePicture(progress);
    return *strikes_;
}

std::shared_ptr<const Picture> Studio::strikePicture(const Progress& progress) {
    if (!strikePicture_) {
        StrikeSolver solver(scene(progress), progress);
        solver.refine(accuracy_, progress);
        strikes_ = std::make_shared<const StrikeResult>(strikeResult(solver));
        strikePicture_ = mapPicture(index_, solver, mapDistance_, progress);
    }
    return strikePicture_;
}

std::shared_ptr<const Picture> Studio::zonePicture(const Progress& progress) {
    if (!zonePicture_) {
        const Scene rolled = withRollingSphere(scene(progress));
        StrikeSolver solver(rolled, progress);
        const auto protection = std::make_shared<const Protection>(solver, project_.protection, progress);
        zonePicture_ = fulmen::zonePicture(index_, protection, solver, std::min(accuracy_, Accuracy::Normal), progress);
    }
    return zonePicture_;
}

std::shared_ptr<const Picture> Studio::fieldPicture(Analysis analysis, const Progress& progress, bool wantsAttraction) {
    const Scene& shown = scene(progress);
    FieldStudy& study = study_ ? *study_ : study_.emplace(std::shared_ptr<const Scene>(index_, &shown), fieldMemory_);
    if (const auto kept = fieldPictures_.find(analysis);
        kept != fieldPictures_.end() && (!wantsAttraction || !kept->second->field->attraction.empty()))
        return kept->second;
    auto picture = fulmen::fieldPicture(index_, study, project_, analysis, accuracy_, progress,
                                        wantsAttraction ? usualCurrents : Numbers{});
    return fieldPictures_[analysis] = std::move(picture);
}

std::shared_ptr<const Incidence> Studio::incidence(const Progress& progress) {
    if (!strikes_)
        strikes_ =
            std::make_shared<const StrikeResult>(solveStrikes(scene(progress), accuracy_, Progress(progress, 0, 0.7)));
    if (!incidence_)
        incidence_ = std::make_shared<const Incidence>(
            incidenceOf(project_, scene(progress), strikes_.get(), accuracy_, Progress(progress, 0.7, 1)));
    return incidence_;
}

std::shared_ptr<const RotorPictures> Studio::rotor(const Progress& progress) {
    if (!rotor_)
        rotor_ = std::make_shared<const RotorPictures>(
            studyRotor(project_, scene(progress), accuracy_, mapDistance_, Progress(progress, 0, 0.9)),
            Progress(progress, 0.9, 1));
    return rotor_;
}

std::shared_ptr<const StrokeRecord> Studio::strokes(const Progress& progress) {
    if (!strokes_)
        strokes_ = std::make_shared<const StrokeRecord>(strokeRecordOf(project_, progress));
    return strokes_;
}

std::shared_ptr<const LineStudy> Studio::lines(const Progress& progress) {
    if (!lines_)
        lines_ = std::make_shared<const LineStudy>(studyLines(project_, scene(progress), accuracy_, progress));
    return lines_;
}

std::shared_ptr<const Surge> Studio::surge(const Progress& progress) {
    if (!surge_)
        surge_ = std::make_shared<const Surge>(surgeOf(project_, scene(progress), progress));
    return surge_;
}

std::shared_ptr<const CostStudy> Studio::cost(const Progress& progress) {
    if (!cost_)
        cost_ = std::make_shared<const CostStudy>(studyCost(project_, scene(progress), accuracy_, progress));
    return cost_;
}

std::shared_ptr<const WeatherStudy> Studio::weather(const Progress& progress) {
    if (!weather_)
        weather_ = std::make_shared<const WeatherStudy>(
            studyWeather(weatherSeriesOf(project_, progress), project_.weather, progress));
    return weather_;
}

std::shared_ptr<const Table> Studio::sweep(const Progress& progress) {
    if (!sweep_)
        sweep_ = std::make_shared<const Table>(sweepOf(project_, files_, accuracy_, progress));
    return sweep_;
}

void Studio::offerStrikes(std::shared_ptr<const StrikeResult> strikes) {
    if (strikes && strikes->accuracy >= accuracy_)
        strikes_ = std::move(strikes);
}

Texts Studio::warnings() const {
    Texts all = strikePicture_ ? strikes_->warnings : Texts{};
    for (const Texts* more :
         {incidence_ ? &incidence_->warnings : nullptr, rotor_ ? &rotor_->study().warnings : nullptr,
          strokes_ ? &strokes_->warnings : nullptr, lines_ ? &lines_->warnings : nullptr,
          surge_ ? &surge_->warnings : nullptr, cost_ ? &cost_->inputs.warnings : nullptr,
          weather_ ? &weather_->warnings : nullptr, sweep_ ? &sweep_->warnings : nullptr,
          zonePicture_ ? &zonePicture_->protection->warnings : nullptr})
        if (more != nullptr)
            appendNew(all, *more);
    for (const auto& entry : fieldPictures_)
        appendNew(all, entry.second->field->table.warnings);
    appendNew(all, ownWarnings_);
    return all;
}

} // namespace fulmen
