#include "ui/report/zip_archive.h"

#include <memory>
#include <stdexcept>
#include <zip.h>

namespace fulmen {

std::string zipArchiveOf(const std::vector<ZipEntry>& entries) {
    const auto require = [](bool holds) {
        if (!holds)
            throw std::runtime_error("the file could not be packed.");
    };
    const std::unique_ptr<zip_source_t, decltype(&zip_source_free)> memory(
        zip_source_buffer_create(nullptr, 0, 0, nullptr), zip_source_free);
    require(memory != nullptr);
    std::unique_ptr<zip_t, decltype(&zip_discard)> archive(zip_open_from_source(memory.get(), ZIP_TRUNCATE, nullptr),
                                                           zip_discard);
    require(archive != nullptr);
    // The archive frees its source when it closes, but the bytes are read afterwards.
    zip_source_keep(memory.get());
    for (const ZipEntry& entry : entries) {
        zip_source_t* content = zip_source_buffer(archive.get(), entry.content.data(), entry.content.size(), 0);
        const zip_int64_t index = zip_file_add(archive.get(), entry.name.c_str(), content, ZIP_FL_ENC_UTF_8);
        if (index < 0)
            zip_source_free(content);
        require(index >= 0);
        if (entry.name.ends_with(".png"))
            zip_set_file_compression(archive.get(), static_cast<zip_uint64_t>(index), ZIP_CM_STORE, 0);
    }
    require(zip_close(archive.get()) == 0);
    [[maybe_unused]] const zip_t* closed = archive.release();
    zip_stat_t about;
    require(zip_source_stat(memory.get(), &about) == 0 && zip_source_open(memory.get()) == 0);
    std::string bytes(about.size, '\0');
    const zip_int64_t read = zip_source_read(memory.get(), bytes.data(), bytes.size());
    zip_source_close(memory.get());
    require(read == std::ssize(bytes));
    return bytes;
}

} // namespace fulmen
