# What `cmake --install` and `cpack` put in place.
include(GNUInstallDirs)
include(CMakePackageConfigHelpers)
set(contrib ${PROJECT_SOURCE_DIR}/contrib)
set(package_directory ${CMAKE_INSTALL_LIBDIR}/cmake/pincer)

set_target_properties(pincer_shared PROPERTIES EXPORT_NAME pincer)
set_target_properties(pincer_static PROPERTIES EXPORT_NAME static)
install(TARGETS pincer_shared pincer_static EXPORT pincer
        INCLUDES DESTINATION ${CMAKE_INSTALL_INCLUDEDIR})
install(FILES src/include/pincer.h TYPE INCLUDE)
install(EXPORT pincer NAMESPACE pincer:: FILE pincerTargets.cmake DESTINATION ${package_directory})
write_basic_package_version_file(pincerConfigVersion.cmake COMPATIBILITY AnyNewerVersion)
install(FILES ${contrib}/cmake/pincerConfig.cmake ${PROJECT_BINARY_DIR}/pincerConfigVersion.cmake
        DESTINATION ${package_directory})
# Relative to the file itself, so that it holds under any --prefix.
file(RELATIVE_PATH pkgconfig_to_include ${CMAKE_INSTALL_FULL_LIBDIR}/pkgconfig
     ${CMAKE_INSTALL_FULL_INCLUDEDIR})
configure_file(${contrib}/cmake/pincer.pc.in pincer.pc @ONLY)
install(FILES ${PROJECT_BINARY_DIR}/pincer.pc DESTINATION ${CMAKE_INSTALL_LIBDIR}/pkgconfig)

if(NOT PINCER_PROGRAM)
  return()
endif()
install(TARGETS pincer)
install(FILES ${PROJECT_BINARY_DIR}/git-pincer TYPE BIN)

# The manual's list of options comes from the program's own table.
if(NOT CMAKE_CROSSCOMPILING)
  add_custom_command(
    OUTPUT pincer.1
    COMMAND ${CMAKE_COMMAND} -DPINCER=$<TARGET_FILE:pincer> -DVERSION=${PROJECT_VERSION}
            -DTEMPLATE=${contrib}/man/pincer.1.in -P ${contrib}/cmake/Manual.cmake
    DEPENDS pincer ${contrib}/man/pincer.1.in ${contrib}/cmake/Manual.cmake)
  add_custom_target(manual ALL DEPENDS pincer.1)
  foreach(page pincer.1 git-pincer.1)
    install(FILES ${PROJECT_BINARY_DIR}/pincer.1 RENAME ${page}
            DESTINATION ${CMAKE_INSTALL_MANDIR}/man1)
  endforeach()
endif()

set(data ${CMAKE_INSTALL_DATADIR})
foreach(name pincer git-pincer)
  install(FILES ${contrib}/completions/pincer.bash RENAME ${name}
          DESTINATION ${data}/bash-completion/completions)
endforeach()
# zsh looks in the first under /usr/local, and on Debian in the second under /usr.
foreach(directory site-functions vendor-completions)
  install(FILES ${contrib}/completions/_pincer DESTINATION ${data}/zsh/${directory})
endforeach()
install(FILES ${contrib}/completions/pincer.fish DESTINATION ${data}/fish/vendor_completions.d)
install(DIRECTORY ${contrib}/hg ${contrib}/svn ${contrib}/jj ${contrib}/lazygit ${contrib}/tig
                  ${contrib}/vim ${contrib}/examples
        DESTINATION ${data}/pincer USE_SOURCE_PERMISSIONS)
install(DIRECTORY docs TYPE DOC)
install(FILES README.md TYPE DOC)

set(CPACK_GENERATOR DEB)
set(CPACK_PACKAGE_CONTACT "The pincer maintainers" CACHE STRING "The .deb's Maintainer field")
set(CPACK_PACKAGE_DESCRIPTION
    "Fast, small diffs by lines or words, and merges of edits that git calls conflicts.")
set(CPACK_STRIP_FILES ON)
set(CPACK_DEBIAN_FILE_NAME DEB-DEFAULT)
set(CPACK_DEBIAN_PACKAGE_SECTION vcs)
set(CPACK_DEBIAN_PACKAGE_DEPENDS "git, libarchive13, libmd4c-html0")
set(CPACK_DEBIAN_PACKAGE_SHLIBDEPS ON)
set(CPACK_DEBIAN_PACKAGE_GENERATE_SHLIBS ON)

# Debian's security team finds packages to rebuild by the sources that they have linked in.
find_program(DPKG_QUERY dpkg-query)
mark_as_advanced(DPKG_QUERY)
set(built_using "")
foreach(file ${PINCER_STATIC_LIBRARIES} ${XXHASH_INCLUDE_DIR}/xxhash.h)
  get_filename_component(file ${file} REALPATH)
  execute_process(COMMAND ${DPKG_QUERY} --search ${file} OUTPUT_VARIABLE owner ERROR_QUIET)
  if(owner MATCHES "^([^ ]+): ")
    execute_process(
      COMMAND ${DPKG_QUERY} --show "--showformat=\${source:Package} (= \${source:Version})"
              ${CMAKE_MATCH_1}
      OUTPUT_VARIABLE source)
    list(APPEND built_using ${source})
  else()
    get_filename_component(name ${file} NAME)
    string(APPEND CPACK_PACKAGE_DESCRIPTION "\nIt has ${name} built in, from no Debian package.")
  endif()
endforeach()
if(built_using)
  list(JOIN built_using ", " built_using)
  # CPack has no setting for further fields, so this one rides on another.
  set(CPACK_DEBIAN_PACKAGE_PRIORITY "optional\nStatic-Built-Using: ${built_using}")
endif()
include(CPack)
