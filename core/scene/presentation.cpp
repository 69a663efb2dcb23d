#include "core/scene/presentation.h"

#include "core/base/error.h"
#include "core/base/text.h"

#include <set>

namespace fulmen {

Parameter View::notInForm(Parameter parameter) {
    parameter.inForm = false;
    return parameter;
}

Parameter View::ofCamera(Parameter parameter) {
    return only(whenChosen("view", {"camera"}), notInForm(std::move(parameter)));
}

Parameter View::ofSheet(Parameter parameter) {
    return only({"there is a sheet", [](const Values& values) { return values.text("sheet") != "none"; }},
                std::move(parameter));
}

const Schema& viewSchema() {
    return schemaOf<View>();
}

View viewFrom(const Values& values) {
    return settingsFrom<View>(values);
}

Values viewShowing(const std::string& show) {
    return Values(viewSchema()).set("show", show);
}

void checkViews(const std::vector<Values>& views) {
    constexpr std::size_t mostViews = 100;
    if (views.size() > mostViews)
        throw InputError("there may be " + std::to_string(mostViews) + ". Delete some.");
    std::set<std::string> names{""};
    for (const Values& view : views) {
        if (!names.insert(view.text("name")).second)
            throw InputError(R"(each needs a "name" of its own, and )" + inQuotes(view.text("name")) +
                             " is none. Rename it.");
        within(inQuotes(view.text("name")), [&] { view.checkComplete(); });
    }
}

} // namespace fulmen
