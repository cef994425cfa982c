add_compile_options(
  -Wall -Wextra -Wpedantic -Wconversion -Wshadow -Wcast-qual -Wformat=2 -Wundef -Wvla
  -Wstrict-prototypes -Wmissing-prototypes -Wwrite-strings $<$<BOOL:${PINCER_STRICT}>:-Werror>)

# The engine is compiled once, for the command, the tests and both forms of libpincer.
file(GLOB library_sources CONFIGURE_DEPENDS core/*.c text/*.c merge/*.c render/*.c api/*.c)
add_library(pincer_objects OBJECT ${library_sources})
set_target_properties(pincer_objects PROPERTIES POSITION_INDEPENDENT_CODE ON C_VISIBILITY_PRESET hidden)
target_include_directories(pincer_objects PUBLIC . include)
target_compile_definitions(pincer_objects PUBLIC _GNU_SOURCE _FILE_OFFSET_BITS=64
                           PRIVATE PINCER_VERSION="${PROJECT_VERSION}")
target_link_libraries(pincer_objects PUBLIC pincer_text_libraries)

add_library(pincer_engine STATIC)
target_link_libraries(pincer_engine PUBLIC pincer_objects)

add_library(pincer_shared SHARED $<TARGET_OBJECTS:pincer_objects>)
target_link_libraries(pincer_shared PRIVATE PkgConfig::PCRE2 PkgConfig::UTF8PROC Threads::Threads)
set_target_properties(pincer_shared PROPERTIES VERSION ${PROJECT_VERSION} SOVERSION 0)

# An archive exports every global name, so its objects are joined and the hidden ones made local.
add_custom_command(
  OUTPUT libpincer.o
  COMMAND ${CMAKE_LINKER} -r -o libpincer.o $<TARGET_OBJECTS:pincer_objects>
  COMMAND ${CMAKE_OBJCOPY} --localize-hidden libpincer.o
  DEPENDS pincer_objects $<TARGET_OBJECTS:pincer_objects>
  COMMAND_EXPAND_LISTS)
add_library(pincer_static STATIC ${CMAKE_CURRENT_BINARY_DIR}/libpincer.o)
target_link_libraries(pincer_static PRIVATE PkgConfig::PCRE2 PkgConfig::UTF8PROC Threads::Threads)

foreach(library pincer_shared pincer_static)
  set_target_properties(${library} PROPERTIES OUTPUT_NAME pincer LINKER_LANGUAGE C)
  target_include_directories(${library} INTERFACE $<BUILD_INTERFACE:${CMAKE_CURRENT_SOURCE_DIR}/include>)
endforeach()

# All of the program but main(), so that tests can link it too.
file(GLOB program_sources CONFIGURE_DEPENDS os/*.c git/*.c cli/*.c)
list(FILTER program_sources EXCLUDE REGEX "/(main|no_network)\\.c$")
add_library(pincer_program STATIC ${program_sources})
target_link_libraries(pincer_program PUBLIC pincer_engine pincer_git_library)
if(PINCER_STATIC_LIBRARIES)
  target_sources(pincer_program INTERFACE ${CMAKE_CURRENT_SOURCE_DIR}/git/no_network.c)
endif()

add_executable(pincer cli/main.c)
target_link_libraries(pincer PRIVATE pincer_program)
add_custom_command(TARGET pincer POST_BUILD
                   COMMAND ${CMAKE_COMMAND} -E create_symlink pincer ${PROJECT_BINARY_DIR}/git-pincer)
