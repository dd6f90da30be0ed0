# Builds the target CASE, and passes if the compiler's first error is the sentence that SOURCE
# expects, and stands within the first lines that the compiler prints, chains of includes aside,
# and if it prints at most 30 lines in all.
set(line_limit 8)

file(READ ${SOURCE} source)
if(NOT source MATCHES "// Expected: ([^\n]+)")
  message(FATAL_ERROR "${SOURCE} has no line '// Expected: <sentence>'")
endif()
set(sentence "${CMAKE_MATCH_1}")

set(ENV{LC_ALL} C)
execute_process(COMMAND ${CMAKE_COMMAND} --build ${BUILD} --config "${CONFIG}" --target ${CASE}
                RESULT_VARIABLE status OUTPUT_VARIABLE output ERROR_VARIABLE output)
if(status EQUAL 0)
  message(FATAL_ERROR "${SOURCE} compiled, but should have stopped with: ${sentence}")
endif()

# The build tool's own lines come first. The compiler's begin with one of these phrases.
string(REGEX MATCH "(In file included from |: In |: error: ).*" diagnostics "${output}")
string(FIND "${diagnostics}" ": error: " start)
if(start EQUAL -1)
  message(FATAL_ERROR "The build failed without an error from the compiler:\n${output}")
endif()

string(SUBSTRING "${diagnostics}" ${start} -1 rest)
string(REGEX MATCH "^[^\n]*" first_error "${rest}")
string(FIND "${first_error}" "${sentence}" found)
if(found EQUAL -1)
  message(FATAL_ERROR "The first error does not say '${sentence}':\n${output}")
endif()

string(SUBSTRING "${diagnostics}" 0 ${start} preamble)
string(REGEX REPLACE "(In file included|   +) from [^\n]*:[0-9]+[,:]\n" "" preamble "${preamble}")
string(REGEX REPLACE "[^\n]" "" line_breaks "${preamble}")
string(LENGTH "${line_breaks}" lines_before)
if(lines_before GREATER_EQUAL line_limit)
  message(FATAL_ERROR "The sentence comes only after ${lines_before} lines:\n${output}")
endif()

string(REGEX REPLACE "ninja: build stopped[^\n]*\n" "" diagnostics "${diagnostics}")
string(REGEX REPLACE "[^\n]" "" line_breaks "${diagnostics}")
string(LENGTH "${line_breaks}" lines)
if(lines GREATER 30)
  message(FATAL_ERROR "The compiler prints ${lines} lines:\n${output}")
endif()
