# wavetank_embed(TARGET FUNCTION FOLDER) compiles every file under FOLDER into TARGET, behind
#     const EmbeddedFiles& wavetank::FUNCTION();
# which maps paths relative to FOLDER to their bytes (sim/core/embedded.hpp).
if(CMAKE_SCRIPT_MODE_FILE)
    file(GLOB_RECURSE names RELATIVE ${FOLDER} ${FOLDER}/*)
    foreach(name IN LISTS names)
        file(READ ${FOLDER}/${name} hex HEX)
        file(SIZE ${FOLDER}/${name} size)
        string(REGEX REPLACE "(..)" "\\\\x\\1" bytes "${hex}")
        string(APPEND rows "        {\"${name}\", {\"${bytes}\", ${size}}},\n")
    endforeach()
    file(WRITE ${OUTPUT} "#include \"sim/core/embedded.hpp\"\nnamespace wavetank {\nconst EmbeddedFiles& ${FUNCTION}() {\n"
        "    static const EmbeddedFiles files{\n${rows}    };\n    return files;\n}\n}\n")
    return()
endif()

function(wavetank_embed target function folder)
    file(GLOB_RECURSE files CONFIGURE_DEPENDS ${folder}/*)
    set(output ${PROJECT_BINARY_DIR}/embedded/${function}.cpp)
    # The list is a dependency too, so that removing a file rebuilds.
    file(CONFIGURE OUTPUT ${output}.list CONTENT "${files}")
    add_custom_command(OUTPUT ${output}
        COMMAND ${CMAKE_COMMAND} -DFOLDER=${folder} -DFUNCTION=${function} -DOUTPUT=${output} -P ${CMAKE_CURRENT_FUNCTION_LIST_FILE}
        DEPENDS ${files} ${output}.list ${CMAKE_CURRENT_FUNCTION_LIST_FILE} VERBATIM)
    target_sources(${target} PRIVATE ${output})
endfunction()
