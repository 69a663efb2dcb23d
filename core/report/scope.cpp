#include "core/report/scope.h"

#include "core/base/text.h"

#include <fmt/format.h>

namespace fulmen {
namespace {

struct ScopePart {
    const char* part; ///< As a PartVerdict names it; empty for what no chapter covers.
    const char* words;
};

std::string listedWith(const Texts& items, const char* last) {
    return items.size() < 2 ? joined(items, "") : joined({items.begin(), items.end() - 1}, ", ") + last + items.back();
}

Texts wordsOfParts(const std::vector<ScopePart>& parts, const std::vector<PartVerdict>& verdicts, bool areCovered) {
    Texts words;
    for (const auto& [part, text] : parts)
        if (isAmong(part, verdicts, &PartVerdict::part) == areCovered)
            words.emplace_back(text);
    return words;
}

/// What the job always covers, and the parts that it may not.
std::pair<Texts, std::vector<ScopePart>> partsOf(Job job) {
    switch (job) {
    case Job::Building:
    case Job::Tower:
        return {{"direct strikes", "the air terminations"},
                {{"down conductors", "down conductors"},
                 {"earthing", "earthing"},
                 {"separation", "separation distances"},
                 {"", "the surge protection of equipment"},
                 {"risk", "the assessment of risk to people"}}};
    case Job::Substation:
        return {{"the shielding against direct strokes"},
                {{"incoming surge", "the surge that enters from a line"},
                 {"", "switching surges"},
                 {"earthing", "earthing"}}};
    case Job::Line:
        return {{"the flashovers that lightning causes"},
                {{"earthing", "the design of earthing"},
                 {"", "the duty of arresters over their life"},
                 {"", "faults from other causes"}}};
    case Job::Risk:
        return {
            {"the risk from lightning", "the measures that it calls for"},
            {{"", "the design of the lightning protection system"}, {"", "the choice of surge protective devices"}}};
    case Job::Turbine:
    case Job::Farm:
        break;
    }
    return {{"how often and where lightning strikes"},
            {{"", "high-voltage tests of the blades"},
             {"", "the design of down conductors"},
             {"earthing", "earthing"},
             {"", "surge protection"}}};
}

void addClosingAction(Answer& answer, Job job, const std::vector<PartVerdict>& verdicts) {
    const bool hasEarthing = isAmong("earthing", verdicts, &PartVerdict::part);
    const Texts left = wordsOfParts({{"down conductors", "the down conductors"},
                                     {"earthing", "the earthing"},
                                     {"separation", "the separation distances"}},
                                    verdicts, false);
    const bool hasSurge = isAmong("incoming surge", verdicts, &PartVerdict::part);
    if (job == Job::Substation)
        answer.actions.push_back(std::string("Earth every mast and shield wire.") +
                                 (hasEarthing ? hasSurge ? "" : " Surge arresters need a design of their own."
                                  : hasSurge  ? " The earthing needs a design of its own."
                                              : " Earthing and surge arresters need a design of their own."));
    else if (job == Job::Building && !left.empty())
        answer.actions.push_back(fmt::format("Have {} designed. This report does not cover {}.",
                                             listedWith(left, " and "), left == Texts{"the earthing"} ? "it" : "them"));
}

} // namespace

std::string scopeOf(Job job, const std::vector<PartVerdict>& verdicts) {
    auto [covered, parts] = partsOf(job);
    extend(covered, wordsOfParts(parts, verdicts, true));
    return fmt::format("This report covers {}. It does not cover {}.", listedWith(covered, " and "),
                       listedWith(wordsOfParts(parts, verdicts, false), " or "));
}

void addVerdicts(Answer& answer, Job job, const std::vector<PartVerdict>& verdicts) {
    addClosingAction(answer, job, verdicts);
    // The risk's own first page has said it all.
    if (verdicts.empty() || job == Job::Risk)
        return;
    Texts unmet;
    for (const auto& [part, isMet, text] : verdicts) {
        answer.verdict.text += fmt::format("\n{}{}{}: {}", static_cast<char>(std::toupper(part[0])), part.substr(1),
                                           isMet ? "" : ", not met", text);
        if (!isMet)
            unmet.push_back("the " + part);
    }
    if (job == Job::Building)
        answer.subject = "Lightning protection, to IEC 62305";
    if (!unmet.empty() && answer.verdict.tone == Tone::Good) {
        answer.verdict.lead = "The design fails on " + listedWith(unmet, " and ");
        answer.verdict.tone = Tone::Bad;
    }
}

} // namespace fulmen
