# The fuzz preset instruments the libraries. Any other build leaves these targets out of `all`, and
# only lists them for the linter.
function(stillwood_fuzzer name library)
  add_executable(${name} EXCLUDE_FROM_ALL ${name}.cc)
  target_link_libraries(${name} PRIVATE ${library} LibArchive::LibArchive)
  target_link_options(${name} PRIVATE -fsanitize=fuzzer)
  stillwood_target(${name})
endfunction()

stillwood_fuzzer(read_fuzzer stillwood::records)
stillwood_fuzzer(message_fuzzer stillwood::min_degree)
if(STILLWOOD_HAS_MPI)
  stillwood_fuzzer(share_fuzzer stillwood::cluster)
endif()
