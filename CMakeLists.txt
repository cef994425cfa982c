cmake_minimum_required(VERSION 3.18)
project(pincer VERSION 0.1.0 DESCRIPTION "A diff driver and merge helper for git" LANGUAGES C)

option(PINCER_FAST_START "Link libgit2 statically and without its network code, if that works" ON)
option(PINCER_PROGRAM "Build the program, and not only libpincer, which needs no libgit2" ON)
option(PINCER_FALLBACKS "Use only POSIX calls, even where the system has better ones" OFF)
option(PINCER_STRICT "Treat compiler warnings in the source as errors" OFF)
set(PINCER_SANITIZE "" CACHE STRING "Sanitizers to build with, such as address,undefined")

if(NOT CMAKE_BUILD_TYPE AND NOT CMAKE_CONFIGURATION_TYPES AND NOT PINCER_SANITIZE)
  set(CMAKE_BUILD_TYPE Release CACHE STRING "Build type" FORCE)
endif()
set(CMAKE_C_STANDARD 11)
set(CMAKE_C_STANDARD_REQUIRED ON)
set(CMAKE_C_EXTENSIONS OFF)
set(CMAKE_EXPORT_COMPILE_COMMANDS ON)
set(CMAKE_RUNTIME_OUTPUT_DIRECTORY ${PROJECT_BINARY_DIR})

if(PINCER_SANITIZE)
  # Undefined behaviour traps, and ASan then prints the stack. A message for each of the checks would
  # take half as long again to compile, and slow every start.
  set(sanitize -fsanitize=${PINCER_SANITIZE} -fsanitize-undefined-trap-on-error)
  add_compile_options(${sanitize} -fno-omit-frame-pointer -O1 -g1)
  add_link_options(${sanitize})
  if(CMAKE_C_COMPILER_ID STREQUAL GNU AND PINCER_SANITIZE MATCHES address)
    # The tests start thousands of programs, which start sooner with less to load and relocate.
    add_link_options("$<$<STREQUAL:$<TARGET_PROPERTY:TYPE>,EXECUTABLE>:-static-libasan;-no-pie>")
  endif()
endif()

include(contrib/cmake/Features.cmake)
include(contrib/cmake/Dependencies.cmake)
add_subdirectory(src)
include(contrib/cmake/Install.cmake)

include(CTest)
if(BUILD_TESTING)
  add_subdirectory(tests)
endif()
