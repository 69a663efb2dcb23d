#include "core/registry/registry.h"

#include "core/lightning/lightning_settings.h"
#include "core/scene/report_settings.h"
#include "core/scene/site_settings.h"
#include "core/scene/unit_settings.h"

namespace fulmen {

const std::vector<Analysis>& analyses() {
#define FULMEN_LIST(name) registered::name(),
    static const std::vector<Analysis> all{FULMEN_EACH_ANALYSIS(FULMEN_LIST)};
#undef FULMEN_LIST
    return all;
}

const std::vector<Section>& projectSections() {
    static const std::vector<Section> all = [] {
        std::vector<Section> sections{sectionOf<SiteSettings>(), sectionOf<LightningSettings>()};
        for (const Analysis& analysis : analyses())
            extend(sections, analysis.sections);
        sections.push_back(sectionOf<ReportSettings>());
        sections.push_back(sectionOf<UnitSettings>());
        return sections;
    }();
    return all;
}

Texts figureNames() {
    Texts names = mapped(maps(), [](const Map& map) { return std::string(map.name); });
    for (const Analysis& analysis : analyses())
        for (const ItemRule& item : analysis.items)
            if (*item.show != '\0')
                names.emplace_back(item.show);
    return names;
}

} // namespace fulmen
