#pragma once

#include "core/strokes/stroke_record.h"
#include "ui/render/field_picture.h"
#include "ui/render/rotor_pictures.h"

namespace fulmen {

struct CostStudy;
struct LineStudy;
struct Surge;
struct WeatherStudy;

/// The results and pictures of one snapshot, for figures and reports. Each is worked out when it is first asked for.
/// For one thread at a time.
class Studio {
public:
    /// `name` stands for the project where it has no title. The source of files must outlive the studio.
    Studio(Project project, std::string name, FileSource& files, Accuracy accuracy,
           double mapDistance = usualMapDistance, double fieldMemory = infinity);

    const Project& project() const { return project_; }
    std::string title() const;
    Accuracy accuracy() const { return accuracy_; }

    /// Another studio of the same project and scene, with no results yet.
    Studio withAccuracy(Accuracy accuracy) const;

    /// Throws InputError if there is nothing to show.
    const Scene& scene(const Progress& progress);
    const StrikeResult& strikes(const Progress& progress);
    std::shared_ptr<const Picture> strikePicture(const Progress& progress);
    std::shared_ptr<const Picture> zonePicture(const Progress& progress);

    /// Of the field, of inception or of the leaders; those with the attractive distances only if they are wanted.
    std::shared_ptr<const Picture> fieldPicture(Analysis analysis, const Progress& progress,
                                                bool wantsAttraction = false);

    std::shared_ptr<const Incidence> incidence(const Progress& progress);
    std::shared_ptr<const RotorPictures> rotor(const Progress& progress);
    std::shared_ptr<const StrokeRecord> strokes(const Progress& progress);
    std::shared_ptr<const LineStudy> lines(const Progress& progress);
    std::shared_ptr<const Surge> surge(const Progress& progress);
    std::shared_ptr<const CostStudy> cost(const Progress& progress);
    std::shared_ptr<const WeatherStudy> weather(const Progress& progress);
    std::shared_ptr<const Table> sweep(const Progress& progress);

    /// Saves working them out again. They must be of this project, and are ignored if they are less accurate.
    void offerStrikes(std::shared_ptr<const StrikeResult> strikes);

    void warn(const std::string& warning) { ownWarnings_.push_back(warning); }

    /// Those, and the ones of all that has been worked out.
    Texts warnings() const;

private:
    Project project_;
    std::string name_;
    FileSource& files_;
    Accuracy accuracy_;
    double mapDistance_;
    double fieldMemory_;
    std::shared_ptr<const SceneIndex> index_;
    std::shared_ptr<const StrikeResult> strikes_;
    std::shared_ptr<const Picture> strikePicture_;
    std::shared_ptr<const Picture> zonePicture_;
    std::shared_ptr<const Incidence> incidence_;
    std::shared_ptr<const RotorPictures> rotor_;
    std::shared_ptr<const StrokeRecord> strokes_;
    std::shared_ptr<const LineStudy> lines_;
    std::shared_ptr<const Surge> surge_;
    std::shared_ptr<const CostStudy> cost_;
    std::shared_ptr<const WeatherStudy> weather_;
    std::shared_ptr<const Table> sweep_;
    Texts ownWarnings_;
    std::optional<FieldStudy> study_;
    std::map<Analysis, std::shared_ptr<const Picture>> fieldPictures_;
};

} // namespace fulmen
