# find_package(pincer) gives the targets pincer::pincer (shared) and pincer::static.
find_package(Threads QUIET)
find_package(PkgConfig QUIET)
if(PKG_CONFIG_FOUND) # Only pincer::static needs these.
  pkg_check_modules(PCRE2 QUIET IMPORTED_TARGET libpcre2-8)
  pkg_check_modules(UTF8PROC QUIET IMPORTED_TARGET libutf8proc)
endif()
include(${CMAKE_CURRENT_LIST_DIR}/pincerTargets.cmake)
