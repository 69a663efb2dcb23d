#include "core/base/parallel.h"

#include <algorithm>
#include <tbb/global_control.h>
#include <tbb/parallel_for.h>

namespace fulmen {

void forEachBatch(std::size_t count, std::size_t batchSize, const Progress& progress,
                  const std::function<void(std::size_t, std::size_t)>& work) {
    const std::size_t batches = (count + batchSize - 1) / batchSize;
    tbb::parallel_for(std::size_t{0}, batches, [&](std::size_t batch) {
        if (!progress.isCancelled())
            work(batch * batchSize, std::min(count, (batch + 1) * batchSize));
    });
    progress.throwIfCancelled();
}

std::shared_ptr<void> limitThreads(std::size_t threads) {
    return std::make_shared<tbb::global_control>(tbb::global_control::max_allowed_parallelism, threads);
}

} // namespace fulmen
