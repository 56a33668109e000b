# lcdc_add_screens(TARGET SCRIPT MODULE <module> [BUS <bus>] [OPTIONS <option of lcdc build>...])
#
# Compiles SCRIPT into TARGET, again whenever it or a file that it reads changes. The generated
# header, and the script's folder for the board header, go on TARGET's include path.
# Call it in the folder that defines TARGET.

if(CMAKE_VERSION VERSION_LESS 3.20)
    message(FATAL_ERROR "lcdc_add_screens() needs CMake 3.20 or later")
endif()
cmake_policy(PUSH)
cmake_policy(VERSION 3.20)

# The host's lcdc, also when a cross build searches only its sysroot.
find_program(LCDC_EXECUTABLE lcdc
    HINTS "${CMAKE_CURRENT_LIST_DIR}/../../../bin" "${CMAKE_CURRENT_LIST_DIR}/../build"
    NO_CMAKE_FIND_ROOT_PATH REQUIRED)

function(lcdc_add_screens target script)
    cmake_parse_arguments(PARSE_ARGV 2 arg "" "MODULE;BUS" "OPTIONS")
    if(NOT arg_MODULE OR arg_MODULE STREQUAL "all" OR DEFINED arg_UNPARSED_ARGUMENTS)
        message(FATAL_ERROR
            "usage: lcdc_add_screens(TARGET SCRIPT MODULE <one module> [BUS <bus>] [OPTIONS ...])")
    endif()
    if(arg_BUS)
        list(APPEND arg_OPTIONS --bus "${arg_BUS}")
    endif()
    get_filename_component(script "${script}" ABSOLUTE)
    get_filename_component(folder "${script}" DIRECTORY)
    get_filename_component(name "${script}" NAME_WLE)
    string(REGEX REPLACE "[\"'*?<>]" "_" name "${name}") # as lcdc names its files
    set(out "${CMAKE_CURRENT_BINARY_DIR}/lcdc/${target}/${name}")

    add_custom_command(
        OUTPUT "${out}/${name}.h" "${out}/${name}.c"
        COMMAND "${LCDC_EXECUTABLE}" build "${script}" -m "${arg_MODULE}" ${arg_OPTIONS}
                -o "${out}" --depfile "${out}/${name}.d"
        DEPENDS "${script}" "${LCDC_EXECUTABLE}"
        DEPFILE "${out}/${name}.d"
        COMMENT "Compiling ${name} for ${arg_MODULE}"
        VERBATIM)
    target_sources(${target} PRIVATE "${out}/${name}.h" "${out}/${name}.c")
    target_include_directories(${target} PUBLIC "$<BUILD_INTERFACE:${out}>"
                               PRIVATE "${folder}" "${CMAKE_CURRENT_SOURCE_DIR}")
endfunction()

cmake_policy(POP)
