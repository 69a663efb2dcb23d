#include "tests/support/user_files.h"

#include <fmt/format.h>

namespace fulmen {
namespace {

TEST_CASE(theSubjectCommandSplitsDeletesAndConverts) {
    std::string city;
    for (const int x : {0, 20, 40})
        city += fmt::format("o B{0}\nv {0} 0 0\nv {1} 0 0\nv {1} 10 9\nv {0} 10 9\nf -4 -3 -2 -1\n", x, x + 10);
    const std::string file = written("city.obj", city).toStdString();
    const QString project = projectFile({object("model", "City", {}, fmt::format(R"("file": "{}")", file))});
    VERIFY_SAYS(run({"subject", project, "City", "--part", "B21"}), "has no part \"B21\"");
    VERIFY_SAYS(run({"info", project, "--set", R"(City.omitted_parts=["B0", "B20", "B40"])"}), "leaves nothing");
    QCOMPARE(run({"subject", project, "City", "--part", "B40", "--delete"}).exitCode, 0);
    VERIFY_SAYS(run({"subject", project, "City", "--part", "B20", "--name", "Hall", "--editable"}), "a flat roof");
    const QJsonValue objects = runForJson({"info", project}).json()["objects"];
    QCOMPARE(named(objects, "City")["parts"].toArray(), QJsonArray{"B0"});
    QCOMPARE(named(objects, "Hall")["type"].toString(), QString("building"));
    QCOMPARE(named(objects, "Hall")["max"].toArray(), (QJsonArray{30, 10, 9}));
}

} // namespace
} // namespace fulmen
