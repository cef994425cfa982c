# Finds the libraries, as the targets pincer_text_libraries and pincer_git_library.
find_package(PkgConfig REQUIRED)
find_package(Threads REQUIRED)
pkg_check_modules(LIBGIT2 REQUIRED IMPORTED_TARGET libgit2>=1.5)
pkg_check_modules(PCRE2 REQUIRED IMPORTED_TARGET libpcre2-8>=10.36)
pkg_check_modules(UTF8PROC REQUIRED IMPORTED_TARGET libutf8proc)
find_path(XXHASH_INCLUDE_DIR xxhash.h REQUIRED)

# git starts the driver once for each file, and loading shared libraries is most of such a run.
# Sets `result` to the static libraries that work with src/git/no_network.c, or to nothing.
function(pincer_find_static_libraries result)
  set(libraries "")
  foreach(name git2 pcre2-8 utf8proc z http_parser mbedcrypto)
    find_library(STATIC_${name} lib${name}.a HINTS ${LIBGIT2_LIBRARY_DIRS})
    mark_as_advanced(STATIC_${name})
    if(STATIC_${name})
      list(APPEND libraries ${STATIC_${name}})
    endif()
  endforeach()
  if(NOT DEFINED PINCER_PROBE_STATUS)
    try_run(PINCER_PROBE_STATUS PINCER_PROBE_BUILT ${PROJECT_BINARY_DIR}/probe
            SOURCES ${CMAKE_CURRENT_FUNCTION_LIST_DIR}/probe.c
                    ${PROJECT_SOURCE_DIR}/src/git/no_network.c
            CMAKE_FLAGS "-DINCLUDE_DIRECTORIES=${LIBGIT2_INCLUDE_DIRS}"
            LINK_LIBRARIES ${libraries} Threads::Threads)
  endif()
  if(PINCER_PROBE_BUILT AND PINCER_PROBE_STATUS EQUAL 0 AND STATIC_utf8proc)
    set(${result} ${libraries} PARENT_SCOPE)
  endif()
endfunction()

set(PINCER_STATIC_LIBRARIES "")
if(PINCER_FAST_START AND NOT CMAKE_CROSSCOMPILING)
  pincer_find_static_libraries(PINCER_STATIC_LIBRARIES)
endif()

add_library(pincer_text_libraries INTERFACE)
add_library(pincer_git_library INTERFACE)
target_include_directories(pincer_text_libraries SYSTEM INTERFACE ${XXHASH_INCLUDE_DIR}
                           ${PCRE2_INCLUDE_DIRS} ${UTF8PROC_INCLUDE_DIRS})
target_include_directories(pincer_git_library SYSTEM INTERFACE ${LIBGIT2_INCLUDE_DIRS})
if(PINCER_STATIC_LIBRARIES)
  message(STATUS "libgit2: static, without network code")
  target_link_libraries(pincer_text_libraries INTERFACE ${STATIC_pcre2-8} ${STATIC_utf8proc})
  target_link_libraries(pincer_git_library INTERFACE ${PINCER_STATIC_LIBRARIES})
else()
  message(STATUS "libgit2: shared")
  target_link_libraries(pincer_text_libraries INTERFACE PkgConfig::PCRE2 PkgConfig::UTF8PROC)
  target_link_libraries(pincer_git_library INTERFACE PkgConfig::LIBGIT2)
endif()
target_link_libraries(pincer_text_libraries INTERFACE Threads::Threads)
