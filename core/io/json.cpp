#include "core/io/json.h"

#include "core/base/error.h"
#include "core/base/text.h"

#include <fmt/format.h>
#include <set>

namespace fulmen {
namespace {

constexpr int deepestNesting = 16;
constexpr std::size_t mostKeys = 200;
constexpr std::size_t longestLine = 110;

/// The library's message, less its own prefix and with ours.
std::string describe(const Json::exception& fault) {
    std::string message = fault.what();
    message.erase(0, message.find("] ") + 2);
    if (const std::size_t place = message.find("at line "); place != std::string::npos)
        message.erase(0, place + 3);
    if (const std::size_t echo = message.find("; last read:"); echo != std::string::npos)
        message.erase(echo);
    return message.substr(0, 200) + ". Mend the JSON there: numbers take a decimal point, text takes straight double "
                                    "quotes, and no comma comes before a closing bracket.";
}

std::string scalar(const Json& json) {
    if (json.is_number_float() && std::isfinite(json.get<double>()))
        return fmt::format("{}", json.get<double>() + 0.0);
    return json.dump(-1, ' ', false, Json::error_handler_t::replace);
}

std::string indented(const Json& json, std::size_t depth) {
    if (!json.is_structured())
        return scalar(json);
    std::vector<std::string> members;
    for (const auto& [key, member] : json.items())
        members.push_back((json.is_object() ? scalar(key) + ": " : "") + indented(member, depth + 1));
    const std::string_view brackets = json.is_object() ? "{}" : "[]";
    const bool onlyNumbers = json.is_array() && std::ranges::all_of(json, &Json::is_number);
    const std::string line = joined(members, ", ");
    const bool fits = depth > 0 && 2 * depth + line.size() <= longestLine && line.find('\n') == std::string::npos;
    if (onlyNumbers || fits)
        return brackets[0] + line + brackets[1];
    const std::string margin = '\n' + std::string(2 * depth, ' ');
    return brackets[0] + margin + "  " + joined(members, ',' + margin + "  ") + margin + brackets[1];
}

} // namespace

Json parseJson(const std::string& text) {
    if (trimmed(text).empty())
        throw InputError("it is empty. Restore it from a copy, or start a new project.");
    std::vector<std::set<std::string>> keys;
    const auto watch = [&](int depth, Json::parse_event_t event, const Json& parsed) {
        if (depth > deepestNesting)
            throw InputError(fmt::format("lists and records nest more than {} deep.", deepestNesting));
        if (event == Json::parse_event_t::object_start)
            keys.emplace_back();
        else if (event == Json::parse_event_t::object_end)
            keys.pop_back();
        else if (event == Json::parse_event_t::key && !keys.back().insert(parsed.get<std::string>()).second)
            throw InputError("the key " + inQuotes(parsed.get<std::string>()) +
                             " stands twice in one record. Remove one.");
        if (!keys.empty() && keys.back().size() > mostKeys)
            throw InputError(fmt::format("a record has more than {} keys.", mostKeys));
        return true;
    };
    try {
        return Json::parse(text, watch);
    } catch (const Json::exception& fault) {
        throw InputError(describe(fault));
    }
}

std::string formatJson(const Json& json) {
    return indented(json, 0) + '\n';
}

} // namespace fulmen
