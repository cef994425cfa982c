pkg_check_modules(CMOCKA IMPORTED_TARGET cmocka)
find_package(Python3 COMPONENTS Interpreter)
if(NOT CMOCKA_FOUND OR NOT Python3_FOUND)
  # The program can be built without these, but a test run must not pass by running nothing.
  message(STATUS "The tests need cmocka and Python 3; contrib/check installs them")
  add_test(NAME missing-cmocka-or-python COMMAND ${CMAKE_COMMAND} -E false)
  return()
endif()

set(CMAKE_RUNTIME_OUTPUT_DIRECTORY ${CMAKE_CURRENT_BINARY_DIR})
add_compile_options(-Wall -Wextra)

include(CheckFunctionExists)
check_linker_flag(C LINKER:--wrap=malloc PINCER_HAVE_WRAP)
check_function_exists(__libc_malloc PINCER_HAVE_LIBC_MALLOC)

# All of the program but main() once more, as the library pincer_program_NAME, compiled with further
# flags; and the program, as pincer-NAME. It leaves warnings to the usual build.
function(add_variant name)
  add_library(pincer_program_${name} STATIC ${PINCER_ALL_SOURCES})
  target_compile_options(pincer_program_${name} PUBLIC ${ARGN} PRIVATE -w)
  target_link_libraries(pincer_program_${name} PUBLIC pincer_headers pincer_git_library)
  set_target_properties(pincer_program_${name} PROPERTIES EXPORT_COMPILE_COMMANDS OFF)
  if(PINCER_PROGRAM)
    add_executable(pincer-${name} ../src/cli/main.c)
    target_link_libraries(pincer-${name} PRIVATE pincer_program_${name})
    set_target_properties(pincer-${name} PROPERTIES EXPORT_COMPILE_COMMANDS OFF)
  endif()
endfunction()

# See THRESHOLD in base.h.
add_variant(small -DPINCER_SMALL_THRESHOLDS)

add_library(test_support STATIC unit/support.c)
target_link_libraries(test_support PUBLIC pincer_headers PkgConfig::CMOCKA)

file(GLOB unit_tests CONFIGURE_DEPENDS unit/test_*.c)
if(NOT PINCER_PROGRAM)
  list(FILTER unit_tests EXCLUDE REGEX "/test_(parsers|progress)\\.c$")
endif()
if(NOT PINCER_HAVE_WRAP)
  list(FILTER unit_tests EXCLUDE REGEX "/test_allocation\\.c$")
endif()
foreach(source ${unit_tests})
  get_filename_component(name ${source} NAME_WE)
  foreach(variant "" _small)
    add_executable(${name}${variant} ${source})
    target_link_libraries(${name}${variant} PRIVATE test_support pincer_program${variant})
    add_test(NAME unit/${name}${variant} COMMAND ${name}${variant})
    if(name STREQUAL test_allocation)
      target_link_options(${name}${variant} PRIVATE
                          LINKER:--wrap=malloc,--wrap=calloc,--wrap=realloc,--wrap=free)
    endif()
  endforeach()
  set_target_properties(${name}_small PROPERTIES EXPORT_COMPILE_COMMANDS OFF)
endforeach()

if(NOT PINCER_PROGRAM)
  return()
endif()

if(PINCER_HAVE_WRAP AND NOT PINCER_SANITIZE)
  # This one counts its own work, so that a test can tell linear from quadratic without a clock.
  add_variant(metered -O1 -fsanitize-coverage=trace-pc)
  add_library(meter OBJECT cli/meter.c)
  target_compile_definitions(meter PRIVATE _GNU_SOURCE)
  target_link_libraries(pincer-metered PRIVATE meter)
  target_link_options(pincer-metered PRIVATE
                      LINKER:--wrap=memchr,--wrap=memrchr,--wrap=memmem,--wrap=memcmp,--wrap=memset)
endif()
if(PINCER_HAVE_LIBC_MALLOC AND NOT PINCER_SANITIZE)
  add_library(fail_allocation MODULE cli/fail_allocation.c)
  target_compile_definitions(fail_allocation PRIVATE _GNU_SOURCE)
endif()

file(GLOB cli_tests CONFIGURE_DEPENDS cli/test_*.py)
foreach(source ${cli_tests})
  get_filename_component(name ${source} NAME_WE)
  add_test(NAME cli/${name} COMMAND Python3::Interpreter -B -m unittest ${name}
           WORKING_DIRECTORY ${CMAKE_CURRENT_SOURCE_DIR}/cli)
  set_property(TEST cli/${name} PROPERTY ENVIRONMENT PINCER=$<TARGET_FILE:pincer>
               PINCER_SANITIZE=${PINCER_SANITIZE} PINCER_HAVE_XATTR=${PINCER_HAVE_XATTR})
endforeach()

add_executable(bench_library bench/library.c)
target_compile_definitions(bench_library PRIVATE _GNU_SOURCE)
target_link_libraries(bench_library PRIVATE pincer_static PkgConfig::LIBGIT2)

# Without libFuzzer the targets are only compiled, so that they keep up with the source.
add_custom_target(fuzzers)
file(GLOB fuzz_targets CONFIGURE_DEPENDS fuzz/fuzz_*.c)
foreach(source ${fuzz_targets})
  get_filename_component(name ${source} NAME_WE)
  if(PINCER_SANITIZE MATCHES fuzzer)
    add_executable(${name} ${source})
    target_link_options(${name} PRIVATE -fsanitize=fuzzer)
  else()
    add_library(${name} OBJECT ${source})
  endif()
  target_link_libraries(${name} PRIVATE pincer_program)
  add_dependencies(fuzzers ${name})
endforeach()
