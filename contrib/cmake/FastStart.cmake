# git starts the driver once for each file, and loading shared libraries is most of such a run.
# Sets `result` to the archives that are shown to work with src/git/no_network.c. Otherwise it sets
# that to nothing, and `obstacle` to the reason.
function(pincer_find_static_libraries result obstacle)
  set(${result} "" PARENT_SCOPE)
  if(NOT PINCER_FAST_START)
    set(${obstacle} "PINCER_FAST_START is off" PARENT_SCOPE)
    return()
  elseif(CMAKE_CROSSCOMPILING)
    set(${obstacle} "a cross build cannot run the probe" PARENT_SCOPE)
    return()
  endif()

  # An archive from another installation may not fit the headers that we compile against.
  set(archives ${LIBGIT2_LIBDIR}/libgit2.a ${PCRE2_LIBDIR}/libpcre2-8.a
               ${UTF8PROC_LIBDIR}/libutf8proc.a)
  foreach(archive ${archives})
    if(NOT EXISTS ${archive})
      set(${obstacle} "there is no ${archive}" PARENT_SCOPE)
      return()
    endif()
  endforeach()
  # libgit2 may need these, and pincer includes none of their headers.
  foreach(name z http_parser mbedcrypto)
    find_library(STATIC_${name} lib${name}.a HINTS ${LIBGIT2_LIBDIR})
    mark_as_advanced(STATIC_${name})
    if(STATIC_${name})
      list(APPEND archives ${STATIC_${name}})
    endif()
  endforeach()

  try_run(PINCER_PROBE_STATUS PINCER_PROBE_BUILT ${PROJECT_BINARY_DIR}/probe
          SOURCES ${CMAKE_CURRENT_FUNCTION_LIST_DIR}/probe.c ${PROJECT_SOURCE_DIR}/src/git/no_network.c
          CMAKE_FLAGS "-DINCLUDE_DIRECTORIES=${LIBGIT2_INCLUDE_DIRS}"
          LINK_LIBRARIES ${archives} Threads::Threads
          RUN_OUTPUT_VARIABLE said)
  if(NOT PINCER_PROBE_BUILT)
    set(${obstacle} "its archive does not link without the network libraries" PARENT_SCOPE)
  elseif(NOT PINCER_PROBE_STATUS STREQUAL 0)
    string(STRIP "${said}" said)
    set(${obstacle} "its archive failed the probe: ${said}" PARENT_SCOPE)
  else()
    set(${result} ${archives} PARENT_SCOPE)
  endif()
endfunction()
