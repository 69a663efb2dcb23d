#pragma once

namespace fulmen {

/// False under a sanitizer, which reserves terabytes of addresses.
#if defined(__SANITIZE_ADDRESS__) || defined(__SANITIZE_THREAD__)
constexpr bool canCapMemory = false;
#else
constexpr bool canCapMemory = true;
#endif

} // namespace fulmen
