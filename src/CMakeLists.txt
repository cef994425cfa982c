add_compile_options(
  -Wall -Wextra -Wpedantic -Wconversion -Wshadow -Wcast-qual -Wformat=2 -Wundef -Wvla
  -Wstrict-prototypes -Wmissing-prototypes -Wwrite-strings $<$<BOOL:${PINCER_STRICT}>:-Werror>)

file(GLOB library_sources CONFIGURE_DEPENDS core/*.c text/*.c merge/*.c render/*.c)
add_library(pincer_engine STATIC ${library_sources})
target_include_directories(pincer_engine PUBLIC . include)
target_compile_definitions(pincer_engine PUBLIC _GNU_SOURCE _FILE_OFFSET_BITS=64
                           PRIVATE PINCER_VERSION="${PROJECT_VERSION}")
target_link_libraries(pincer_engine PUBLIC pincer_text_libraries)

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
