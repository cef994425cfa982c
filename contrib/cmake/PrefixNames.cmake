# Writes HEADER, which renames each global name that FILES define, other than the public ones, to
# start with pincer_inner_. NM is any POSIX nm.
cmake_minimum_required(VERSION 3.18)
execute_process(COMMAND ${NM} -P -g ${FILES} OUTPUT_VARIABLE listing RESULT_VARIABLE status)
if(NOT status EQUAL 0)
  message(FATAL_ERROR "${NM} could not list the names in ${FILES}")
endif()

# Mach-O puts an underscore before each name. One that still starts with another is the compiler's.
string(REGEX MATCHALL "\n_?[a-z][a-z0-9_]* [BCDRST] " names "${listing}")
list(TRANSFORM names REPLACE "\n_?([a-z0-9_]*) . " "\\1")
list(FILTER names EXCLUDE REGEX "^pincer_")
list(TRANSFORM names REPLACE "(.+)" "#define \\1 pincer_inner_\\1\n")
list(JOIN names "" text)
file(WRITE ${HEADER} "${text}")
