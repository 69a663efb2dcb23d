#include "core/report/client_words.h"

#include "core/base/text.h"

namespace fulmen {
namespace {

/// What stands in quotes is a name, and ends no sentence.
std::vector<std::string> sentencesOf(const std::string& text) {
    std::vector<std::string> sentences{""};
    bool isQuoted = false;
    for (std::size_t at = 0; at < text.size(); ++at) {
        isQuoted = isQuoted != (text[at] == '"');
        if (text[at] == ' ' && !isQuoted && at > 0 && (text[at - 1] == '.' || text[at - 1] == '?'))
            sentences.emplace_back();
        else
            sentences.back() += text[at];
    }
    return sentences;
}

bool isAdvice(const std::string& sentence) {
    constexpr std::array openings{"Add ",   "Check ",  "Choose ", "Did you mean ", "Give ", "Judge ", "Move ", "Put ",
                                  "Raise ", "Reduce ", "Run ",    "Set ",          "Try ",  "Turn ",  "Use "};
    constexpr std::array commands{", set \"", ", choose Edit", ", choose the \""};
    return std::ranges::any_of(openings, [&](const char* word) { return sentence.starts_with(word); }) ||
           std::ranges::any_of(commands, [&](const char* words) { return sentence.find(words) != std::string::npos; });
}

} // namespace

std::string forClient(const std::string& note) {
    std::vector<std::string> sentences = sentencesOf(note);
    // The first states the fact, and may start with any name.
    sentences.erase(std::remove_if(sentences.begin() + 1, sentences.end(), isAdvice), sentences.end());
    return joined(sentences, " ");
}

} // namespace fulmen
