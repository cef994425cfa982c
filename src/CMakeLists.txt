add_compile_options(
  -Wall -Wextra -Wpedantic -Wconversion -Wshadow -Wcast-qual -Wformat=2 -Wundef -Wvla
  -Wstrict-prototypes -Wmissing-prototypes -Wwrite-strings $<$<BOOL:${PINCER_STRICT}>:-Werror>)

include(folders.cmake)
add_custom_target(check_folders
  COMMAND ${CMAKE_COMMAND} -DSOURCE=${CMAKE_CURRENT_SOURCE_DIR}
          -P ${PROJECT_SOURCE_DIR}/contrib/cmake/CheckFolders.cmake)

# Sets `result` to the C files of the given folders, but for those that only some programs link.
function(pincer_sources result)
  list(TRANSFORM ARGN PREPEND ${CMAKE_CURRENT_SOURCE_DIR}/)
  list(TRANSFORM ARGN APPEND /*.c)
  file(GLOB sources CONFIGURE_DEPENDS ${ARGN})
  list(FILTER sources EXCLUDE REGEX "/(main|no_network)\\.c$")
  set(${result} ${sources} PARENT_SCOPE)
endfunction()

add_library(pincer_headers INTERFACE)
target_include_directories(pincer_headers INTERFACE . include)
target_compile_definitions(pincer_headers INTERFACE _GNU_SOURCE _FILE_OFFSET_BITS=64
                           PINCER_VERSION="${PROJECT_VERSION}" ${PINCER_FEATURES})
target_link_libraries(pincer_headers INTERFACE pincer_text_libraries)

# Adds the public calls as the objects pincer_api<suffix>, and all that is below them as the archive
# pincer_engine<suffix>. A linker takes from an archive only the files that are called.
function(pincer_add_engine suffix)
  pincer_sources(engine ${PINCER_ENGINE_FOLDERS})
  pincer_sources(api api)
  add_library(pincer_engine${suffix} STATIC ${engine})
  add_library(pincer_api${suffix} OBJECT ${api})
  foreach(target pincer_engine${suffix} pincer_api${suffix})
    set_target_properties(${target} PROPERTIES POSITION_INDEPENDENT_CODE ON C_VISIBILITY_PRESET hidden)
    target_compile_options(${target} PRIVATE -ffunction-sections -fdata-sections)
    target_link_libraries(${target} PUBLIC pincer_headers)
    add_dependencies(${target} check_folders)
  endforeach()
endfunction()

pincer_add_engine("")
include(${PROJECT_SOURCE_DIR}/contrib/cmake/Library.cmake)

# All of the program but main(), so that tests can link it too.
if(NOT PINCER_PROGRAM)
  set(PINCER_PROGRAM_FOLDERS "")
endif()
pincer_sources(program_sources api ${PINCER_PROGRAM_FOLDERS})
pincer_sources(all_sources ${PINCER_ENGINE_FOLDERS} api ${PINCER_PROGRAM_FOLDERS})
set(PINCER_ALL_SOURCES ${all_sources} PARENT_SCOPE)
list(FILTER program_sources EXCLUDE REGEX "/api/[^/]*$")
add_library(pincer_program STATIC ${program_sources} $<TARGET_OBJECTS:pincer_api>)
target_link_libraries(pincer_program PUBLIC pincer_engine pincer_git_library)

if(PINCER_PROGRAM)
  add_executable(pincer cli/main.c)
  target_link_libraries(pincer PRIVATE pincer_program)
  # So that an installed pincer still finds a shared libgit2 in a prefix of its own.
  set_target_properties(pincer PROPERTIES INSTALL_RPATH_USE_LINK_PATH ON)
  add_custom_command(TARGET pincer POST_BUILD
                     COMMAND ${CMAKE_COMMAND} -E create_symlink pincer ${PROJECT_BINARY_DIR}/git-pincer)
endif()
