#include "ui/editor/underlay_layer.h"

#include "core/underlays/underlay.h"
#include "ui/render/annotations.h"
#include "ui/text/number_text.h"

namespace fulmen {
namespace {

/// The longest sides, in pixels.
constexpr double overviewPixels = 2048;
constexpr double mostDetailPixels = 4096;

std::filesystem::file_time_type timeOfFile(const std::filesystem::path& file) {
    std::error_code ignored; // Reading it says what is wrong.
    return std::filesystem::last_write_time(file, ignored);
}

/// The part of the file that is in view, with a margin; towards the horizon, only its near part. It may be empty.
RasterRequest partInView(const Underlay& underlay, const Box& extent, const Camera& camera, double level) {
    const QSizeF& size = camera.size();
    const auto under = [&](double x, double y) {
        return camera.sightThrough({x * size.width(), y * size.height()}).meets(up * level, up);
    };
    const std::optional<Vec3> middle = under(0.5, 0.5);
    if (!middle)
        return {};
    const double pixel = camera.metresPerPixel(*middle);
    const double reach = pixel * std::max(size.width(), size.height());
    Box seen;
    for (const double x : {-0.1, 1.1})
        for (const double y : {-0.1, 1.1}) {
            const Vec3 away = under(x, y).value_or(*middle - inPlan(camera.eyeFrame().z) * reach) - *middle;
            seen.add(underlay.inFile(*middle + away * std::min(1.0, reach / length(away))));
        }
    const Box part{{std::max(seen.min.x, extent.min.x), std::max(seen.min.y, extent.min.y), 0},
                   {std::min(seen.max.x, extent.max.x), std::min(seen.max.y, extent.max.y), 0}};
    if (part.min.x >= part.max.x || part.min.y >= part.max.y)
        return {};
    return {.region = part, .longestSide = std::max(part.size().x, part.size().y) * underlay.scale / pixel};
}

} // namespace

/// One page of one file, as it was at one time.
struct UnderlayLayer::Source {
    std::filesystem::path file;
    std::size_t page = 1;
    std::filesystem::file_time_type time;
    std::shared_ptr<const UnderlayContent> content;
    std::string fault;
    std::shared_ptr<const Raster> detail;
    RasterRequest asked;
    std::shared_ptr<Progress> work; ///< Null while none goes on.

    void cancel() {
        if (work)
            std::exchange(work, nullptr)->cancel();
    }
};

UnderlayLayer::UnderlayLayer(const Document& document, const Camera& camera, vtkRenderer* renderer)
    : document_(document), camera_(camera), actors_(renderer) {
    rest_.setSingleShot(true);
    rest_.setInterval(std::chrono::milliseconds(150));
    connect(&rest_, &QTimer::timeout, this, [this] { sharpen(); });
    connect(&document, &Document::projectChanged, this, &UnderlayLayer::follow);
    connect(&poll_, &QTimer::timeout, this, &UnderlayLayer::follow);
    poll_.start(std::chrono::seconds(1));
}

UnderlayLayer::~UnderlayLayer() {
    for (const std::shared_ptr<Source>& source : sources_)
        source->cancel();
}

void UnderlayLayer::follow() {
    const Project& project = document_.project();
    std::vector<std::shared_ptr<Source>> unused = sources_;
    const auto sources = mapped(project.underlays, [&](const Values& values) {
        const auto underlay = settingsFrom<Underlay>(values);
        auto wanted = std::make_shared<Source>();
        wanted->file = project.folder / underlay.file;
        wanted->page = underlay.page;
        wanted->time = timeOfFile(wanted->file);
        const auto same = std::ranges::find_if(unused, [&](const std::shared_ptr<Source>& each) {
            return each->file == wanted->file && each->page == wanted->page && each->time == wanted->time;
        });
        if (same == unused.end()) {
            read(wanted);
            return wanted;
        }
        wanted = *same;
        unused.erase(same);
        return wanted;
    });
    for (const std::shared_ptr<Source>& source : unused)
        source->cancel();
    if (sources == sources_ && project.underlays == underlays_)
        return;
    sources_ = sources;
    underlays_ = project.underlays;
    emit changed();
}

void UnderlayLayer::read(const std::shared_ptr<Source>& source) {
    source->work = std::make_shared<Progress>();
    worker_.start([this, source, work = source->work] {
        std::shared_ptr<const UnderlayContent> content;
        std::string fault;
        try {
            work->throwIfCancelled();
            content =
                std::make_shared<UnderlayContent>(readUnderlay(source->file, source->page, overviewPixels, *work));
        } catch (const std::exception& error) {
            fault = error.what();
        }
        worker_.deliver([=, this] {
            source->work.reset();
            source->content = content;
            source->fault = fault;
            emit arrived();
            emit changed();
        });
    });
}

void UnderlayLayer::sharpen() {
    for (std::size_t i = 0; i < sources_.size(); ++i) {
        const auto underlay = settingsFrom<Underlay>(underlays_[i]);
        const Source& source = *sources_[i];
        const UnderlayContent* content = source.content.get();
        if (underlay.isHidden || content == nullptr || !content->lines.empty() ||
            (underlayFormOf(source.file) == UnderlayForm::Picture && content->raster.width == content->extent.size().x))
            continue;
        RasterRequest request =
            partInView(underlay, content->extent, camera_, ground_.heightAt(camera_.focus()) + underlay.height);
        request.file = source.file;
        request.page = source.page;
        request.longestSide = std::clamp(1.2 * pixelRatio_ * request.longestSide, 16.0, mostDetailPixels);
        const RasterRequest& last = source.asked;
        if (!request.region.isEmpty() &&
            (request.region.min != last.region.min || request.region.max != last.region.max ||
             request.longestSide != last.longestSide))
            sharpen(sources_[i], request);
    }
}

void UnderlayLayer::sharpen(const std::shared_ptr<Source>& source, const RasterRequest& request) {
    source->cancel();
    source->asked = request;
    source->work = std::make_shared<Progress>();
    worker_.start([this, source, request, work = source->work] {
        std::shared_ptr<const Raster> detail;
        try {
            work->throwIfCancelled();
            detail = std::make_shared<Raster>(rasterise(request, *work));
        } catch (const std::exception&) {
            detail = nullptr; // The overview stays. If the file has changed, reading it again says what is wrong.
        }
        worker_.deliver([=, this] {
            if (source->work != work)
                return;
            source->work.reset();
            source->detail = detail;
            emit changed();
        });
    });
}

std::vector<ShownUnderlay> UnderlayLayer::shown() const {
    std::vector<ShownUnderlay> all;
    for (std::size_t i = 0; i < sources_.size(); ++i)
        if (sources_[i]->content && !underlays_[i].flag("hidden"))
            all.push_back({underlays_[i], sources_[i]->content, sources_[i]->detail});
    return all;
}

std::string UnderlayLayer::faultOf(std::size_t index) const {
    return index < sources_.size() ? sources_[index]->fault : "";
}

Box UnderlayLayer::boundsOf(std::size_t index) const {
    Box box;
    if (index >= sources_.size() || !sources_[index]->content)
        return box;
    const auto underlay = settingsFrom<Underlay>(underlays_[index]);
    for (const Vec3& corner : cornersOf(sources_[index]->content->extent))
        box.add(ground_.standingPlace(underlay.onSite(corner)) + up * underlay.height);
    return box;
}

std::vector<Box> UnderlayLayer::boxesToFit(const Picture& picture) const {
    std::vector<Box> boxes;
    for (std::size_t i = 0; i < sources_.size() && picture.scene().bodies.empty(); ++i)
        if (sources_[i]->content && !underlays_[i].flag("hidden"))
            boxes.push_back(boundsOf(i));
    return boxes.empty() ? fulmen::boxesToFit(picture) : boxes;
}

bool UnderlayLayer::isSettled() const {
    return !rest_.isActive() &&
           std::ranges::none_of(sources_, [](const auto& source) { return source->work != nullptr; });
}

void UnderlayLayer::prepare(const Scene& scene, double pixelRatio) {
    ground_ = scene.ground;
    pixelRatio_ = pixelRatio;
    actors_.prepare(shown(), scene, camera_);
    if (!sources_.empty())
        rest_.start();
}

void UnderlayLayer::paint(Annotations& annotations) const {
    for (const std::shared_ptr<Source>& source : sources_)
        if (source->work && !source->content)
            return annotations.plate({camera_.size().width() / 3, 0},
                                     "Reading " + fromCore(source->file.filename().string()) + "…");
}

} // namespace fulmen
