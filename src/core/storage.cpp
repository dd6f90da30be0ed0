#include "bms/core/storage.hpp"

#include <sys/mman.h>

#include <cstdlib>
#include <new>

#include "bms/core/error.hpp"

namespace bms::detail {

void* allocate_aligned(std::size_t count, std::size_t element_size) {
  constexpr std::size_t cache_line = 64;
  constexpr std::size_t huge_page = huge_page_bytes;
  if (count > array_byte_limit / element_size) {
    fail<LimitExceeded>("an array of ", count, " numbers would pass the limit of ",
                        array_byte_limit >> 30, " GiB; use fewer times or a lower ell_max");
  }
  std::size_t bytes = count * element_size;
  // Filling the last huge page is worth up to a quarter more memory.
  const std::size_t filled = (bytes + huge_page - 1) / huge_page * huge_page;
  if (filled - bytes <= bytes / 4) bytes = filled;
  const bool large = bytes >= huge_page;
  void* memory = nullptr;
  if (posix_memalign(&memory, large ? huge_page : cache_line, bytes) != 0) throw std::bad_alloc();
#ifdef MADV_HUGEPAGE
  if (large) madvise(memory, bytes, MADV_HUGEPAGE);  // A hint: failure costs only speed.
#endif
  return memory;
}

void release_aligned(void* memory) noexcept { std::free(memory); }

}  // namespace bms::detail
