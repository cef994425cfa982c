# Fails if a file under SOURCE includes a header that SOURCE/folders.cmake does not allow it, or if
# one outside the folder git includes libgit2.
cmake_minimum_required(VERSION 3.18)
include(${SOURCE}/folders.cmake)

file(GLOB files RELATIVE ${SOURCE} ${SOURCE}/*/*.c ${SOURCE}/*/*.h ${SOURCE}/*/*.inc)
foreach(file ${files})
  get_filename_component(folder ${file} DIRECTORY)
  file(STRINGS ${SOURCE}/${file} includes REGEX "^#include (\".*/|<git2)")
  foreach(line ${includes})
    if(line MATCHES "<git2" AND NOT folder STREQUAL git)
      message(SEND_ERROR "${file} includes libgit2, which only the folder git may")
    elseif(line MATCHES "\"([^/]*)/" AND NOT CMAKE_MATCH_1 STREQUAL folder
           AND NOT CMAKE_MATCH_1 IN_LIST ${folder}_uses)
      message(SEND_ERROR "${file} includes from ${CMAKE_MATCH_1}, which ${folder} may not use")
    endif()
  endforeach()
endforeach()
