# Fails if a file under SOURCE includes a header that SOURCE/folders.cmake does not allow it, or if
# one outside the folder git includes libgit2.
cmake_minimum_required(VERSION 3.18)
include(${SOURCE}/folders.cmake)

file(GLOB files RELATIVE ${SOURCE} ${SOURCE}/*/*.c ${SOURCE}/*/*.h ${SOURCE}/*/*.inc)
foreach(file ${files})
  get_filename_component(folder ${file} DIRECTORY)
  file(STRINGS ${SOURCE}/${file} includes REGEX "^ *# *include")
  foreach(line ${includes})
    string(REGEX REPLACE "^[^\"<]*[\"<]([^/\">]*).*" "\\1" used "${line}")
    if(used MATCHES "^git2" AND NOT folder STREQUAL git)
      message(SEND_ERROR "${file} includes libgit2, which only the folder git may")
    elseif((DEFINED ${used}_uses OR used STREQUAL ..) AND NOT used STREQUAL folder
           AND NOT used IN_LIST ${folder}_uses)
      message(SEND_ERROR "${file} includes from ${used}, which ${folder} may not use")
    endif()
  endforeach()
endforeach()
