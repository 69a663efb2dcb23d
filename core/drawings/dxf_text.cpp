#include "core/drawings/dxf_text.h"

#include <fmt/format.h>
#include <utf8cpp/utf8.h>

namespace fulmen {
namespace {

/// Backslashes, carets and per cent signs start codes in CAD, and release 12 has no UTF-8.
std::string plainText(const std::string& text) {
    std::string plain;
    for (const char32_t letter : utf8::utf8to32(utf8::replace_invalid(text)))
        if (letter >= ' ' && letter < 127 && letter != '\\' && letter != '^' && letter != '%')
            plain += static_cast<char>(letter);
        else
            plain +=
                letter == '%' ? "%%%" : fmt::format("\\U+{:04X}", letter <= 0xFFFF ? unsigned{letter} : unsigned{'?'});
    return plain;
}

/// The nearest of CAD's first colours: red, green, blue, black or grey.
int colourNumber(std::uint32_t colour) {
    const std::array<std::uint32_t, 3> parts{(colour >> 16U) & 255U, (colour >> 8U) & 255U, colour & 255U};
    const auto [least, most] = std::ranges::minmax(parts);
    if (most - least < 40)
        return most < 100 ? 7 : 8;
    return most == parts[0] ? 1 : most == parts[1] ? 3 : 5;
}

std::string point(int code, const Vec3& place) {
    return fmt::format("{}\n{:.4f}\n{}\n{:.4f}\n{}\n{:.4f}\n", code, place.x, code + 10, place.y, code + 20, place.z);
}

// CAD's own font is wider than the room that the texts were given, and Arial is not.
std::string tables(const std::map<std::string, Pen>& layers, double dash) {
    std::string text = fmt::format("0\nSECTION\n2\nTABLES\n0\nTABLE\n2\nLTYPE\n70\n2\n"
                                   "0\nLTYPE\n2\nCONTINUOUS\n70\n0\n3\nSolid\n72\n65\n73\n0\n40\n0\n"
                                   "0\nLTYPE\n2\nDASHED\n70\n0\n3\nDashed\n72\n65\n73\n2\n40\n{}\n49\n{}\n49\n{}\n"
                                   "0\nENDTAB\n0\nTABLE\n2\nLAYER\n70\n{}\n",
                                   1.5 * dash, dash, -dash / 2, layers.size());
    for (const auto& [name, pen] : layers)
        text += fmt::format("0\nLAYER\n2\n{}\n70\n0\n62\n{}\n6\n{}\n", name, colourNumber(pen.line),
                            pen.isDashed ? "DASHED" : "CONTINUOUS");
    return text + "0\nENDTAB\n0\nTABLE\n2\nSTYLE\n70\n1\n"
                  "0\nSTYLE\n2\nSTANDARD\n70\n0\n40\n0\n41\n1\n50\n0\n71\n0\n42\n1\n3\narial.ttf\n4\n\n"
                  "0\nENDTAB\n0\nENDSEC\n";
}

} // namespace

std::string dxfText(const Label& label, const Vec3& anchor, double height) {
    return fmt::format("0\nTEXT\n8\n{}\n{}40\n{:.4f}\n1\n{}\n50\n{:g}\n72\n{}\n{}73\n2\n", label.layer,
                       point(10, anchor), height, plainText(label.text), label.angleDeg, label.startsAtLeft ? 0 : 1,
                       point(11, anchor));
}

std::string dxfPolyline(const Polyline& line, const std::string& layer, bool isFlat) {
    constexpr int spatialLine = 8;
    constexpr int spatialVertex = 32;
    const auto shown = [&](const Vec3& place) { return isFlat ? inPlan(place) : place; };
    const bool isClosed = line.size() > 3 && shown(line.front()) == shown(line.back());
    std::string text = fmt::format("0\nPOLYLINE\n8\n{}\n66\n1\n{}70\n{}\n", layer, point(10, {}),
                                   (isClosed ? 1 : 0) + (isFlat ? 0 : spatialLine));
    for (std::size_t i = isClosed ? 1 : 0; i < line.size(); ++i)
        text +=
            fmt::format("0\nVERTEX\n8\n{}\n{}70\n{}\n", layer, point(10, shown(line[i])), isFlat ? 0 : spatialVertex);
    return text + "0\nSEQEND\n8\n" + layer + '\n';
}

std::string dxfFaces(const Mesh& mesh, const std::string& layer) {
    std::string text;
    for (std::size_t i = 0; i < mesh.triangles.size(); ++i) {
        const auto [a, b, c] = mesh.corners(i);
        text +=
            fmt::format("0\n3DFACE\n8\n{}\n{}{}{}{}", layer, point(10, a), point(11, b), point(12, c), point(13, c));
    }
    return text;
}

std::string dxfFile(const Box& extent, const std::map<std::string, Pen>& layers, double dash,
                    const std::string& entities) {
    return "0\nSECTION\n2\nHEADER\n9\n$ACADVER\n1\nAC1009\n9\n$INSUNITS\n70\n6\n9\n$EXTMIN\n" + point(10, extent.min) +
           "9\n$EXTMAX\n" + point(10, extent.max) + "0\nENDSEC\n" + tables(layers, dash) + "0\nSECTION\n2\nENTITIES\n" +
           entities + "0\nENDSEC\n0\nEOF\n";
}

} // namespace fulmen
