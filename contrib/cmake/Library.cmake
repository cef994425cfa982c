# libpincer, shared and static. Each holds only what the calls of pincer.h reach.
add_library(pincer_shared SHARED $<TARGET_OBJECTS:pincer_api>)
target_link_libraries(pincer_shared PRIVATE $<BUILD_INTERFACE:$<TARGET_FILE:pincer_engine>>)
add_dependencies(pincer_shared pincer_engine)
set_target_properties(pincer_shared PROPERTIES VERSION ${PROJECT_VERSION} SOVERSION 0
                      LINK_DEPENDS $<TARGET_FILE:pincer_engine>)

include(CheckLinkerFlag)
check_linker_flag(C LINKER:--gc-sections PINCER_HAVE_GC_SECTIONS)
if(PINCER_HAVE_GC_SECTIONS)
  target_link_options(pincer_shared PRIVATE LINKER:--gc-sections)
endif()

# Only GNU ld can drop single functions in a partial link; others drop whole files. A sanitizer's
# tables would go too, since nothing refers to them until the final link.
set(drop_unreached "")
execute_process(COMMAND ${CMAKE_LINKER} --help OUTPUT_VARIABLE linker_help ERROR_QUIET)
if(linker_help MATCHES --gc-keep-exported AND NOT PINCER_SANITIZE)
  set(drop_unreached --gc-sections --gc-keep-exported --undefined=pincer_version)
endif()

# An archive exports every global name, and ours could clash with a user's. So its files are joined
# into one, and the inner names made local. Without objcopy they get a prefix instead, which takes a
# second compilation.
if(PINCER_HAVE_OBJCOPY)
  set(suffix "")
  set(hide_names COMMAND ${CMAKE_OBJCOPY} --localize-hidden libpincer.o)
else()
  set(suffix _prefixed)
  set(hide_names "")
  add_custom_command(
    OUTPUT prefixes.h
    COMMAND ${CMAKE_COMMAND} -DNM=${CMAKE_NM} -DHEADER=prefixes.h
            "-DFILES=$<TARGET_FILE:pincer_engine>$<SEMICOLON>$<JOIN:$<TARGET_OBJECTS:pincer_api>,$<SEMICOLON>>"
            -P ${CMAKE_CURRENT_LIST_DIR}/PrefixNames.cmake
    DEPENDS pincer_engine pincer_api $<TARGET_OBJECTS:pincer_api>
    VERBATIM)
  add_custom_target(prefixes DEPENDS prefixes.h)
  pincer_add_engine(${suffix})
  foreach(target pincer_engine${suffix} pincer_api${suffix})
    target_compile_options(${target} PRIVATE -include ${CMAKE_CURRENT_BINARY_DIR}/prefixes.h)
    if(PINCER_SANITIZE) # This copy is there to be linked, and is sooner compiled so.
      target_compile_options(${target} PRIVATE -O0)
    endif()
    set_target_properties(${target} PROPERTIES EXPORT_COMPILE_COMMANDS OFF)
    add_dependencies(${target} prefixes)
  endforeach()
endif()
add_custom_command(
  OUTPUT libpincer.o
  COMMAND ${CMAKE_LINKER} -r ${drop_unreached} -o libpincer.o $<TARGET_OBJECTS:pincer_api${suffix}>
          $<TARGET_FILE:pincer_engine${suffix}>
  ${hide_names}
  DEPENDS pincer_engine${suffix} pincer_api${suffix} $<TARGET_OBJECTS:pincer_api${suffix}>
  COMMAND_EXPAND_LISTS)
add_library(pincer_static STATIC ${CMAKE_CURRENT_BINARY_DIR}/libpincer.o)

foreach(library pincer_shared pincer_static)
  target_link_libraries(${library} PRIVATE PkgConfig::PCRE2 PkgConfig::UTF8PROC Threads::Threads)
  set_target_properties(${library} PROPERTIES OUTPUT_NAME pincer LINKER_LANGUAGE C)
  target_include_directories(${library} INTERFACE $<BUILD_INTERFACE:${CMAKE_CURRENT_SOURCE_DIR}/include>)
endforeach()
