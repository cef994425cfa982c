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

add_library(test_support STATIC unit/support.c)
target_link_libraries(test_support PUBLIC pincer_engine PkgConfig::CMOCKA)

file(GLOB unit_tests CONFIGURE_DEPENDS unit/test_*.c)
foreach(source ${unit_tests})
  get_filename_component(name ${source} NAME_WE)
  add_executable(${name} ${source})
  target_link_libraries(${name} PRIVATE test_support pincer_program)
  add_test(NAME unit/${name} COMMAND ${name})
endforeach()

target_link_options(test_allocation PRIVATE LINKER:--wrap=malloc,--wrap=calloc,--wrap=realloc,--wrap=free)
if(NOT PINCER_SANITIZE)
  add_library(fail_allocation MODULE cli/fail_allocation.c)
  target_compile_definitions(fail_allocation PRIVATE _GNU_SOURCE)
endif()

file(GLOB cli_tests CONFIGURE_DEPENDS cli/test_*.py)
foreach(source ${cli_tests})
  get_filename_component(name ${source} NAME_WE)
  add_test(NAME cli/${name} COMMAND Python3::Interpreter -B -m unittest ${name}
           WORKING_DIRECTORY ${CMAKE_CURRENT_SOURCE_DIR}/cli)
  set_tests_properties(cli/${name} PROPERTIES ENVIRONMENT
                       "PINCER=$<TARGET_FILE:pincer>;PINCER_SANITIZE=${PINCER_SANITIZE}")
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
