# Fails if a layer includes one that it does not build on.
# Usage: cmake -DROOT=<checkout> -P check_layers.cmake
set(later algebra sphere group waveform transform frames io cli)
while(NOT later STREQUAL "cli")
  list(POP_FRONT later layer)
  list(JOIN later "|" names)
  file(GLOB_RECURSE files ${ROOT}/include/bms/${layer}/* ${ROOT}/src/${layer}/*.?pp)
  foreach(file IN LISTS files)
    file(STRINGS ${file} lines REGEX "^#include [\"<]((bms/)?(${names})(/|\\.hpp)|bms/bms\\.hpp)")
    if(lines)
      message(SEND_ERROR "${file} reaches a later layer: ${lines}")
    endif()
  endforeach()
endwhile()
