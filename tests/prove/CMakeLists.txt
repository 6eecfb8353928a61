# The prover behind `./dev prove`; see docs/proofs.md. It is built only on request, and left out
# where its packages are missing.
find_program(STILLWOOD_CLANG clang++-19)
find_program(STILLWOOD_OPT opt-19)
find_path(LLVM19_INCLUDE_DIR llvm/IR/Module.h PATHS /usr/lib/llvm-19/include NO_DEFAULT_PATH)
find_library(LLVM19_LIBRARY LLVM-19 PATHS /usr/lib/llvm-19/lib)
find_path(Z3_INCLUDE_DIR z3++.h)
find_library(Z3_LIBRARY z3)
if(NOT (STILLWOOD_CLANG AND STILLWOOD_OPT AND LLVM19_INCLUDE_DIR AND LLVM19_LIBRARY AND
        Z3_INCLUDE_DIR AND Z3_LIBRARY AND TARGET CaDiCaL::CaDiCaL))
  return()
endif()

add_library(prove_claims STATIC EXCLUDE_FROM_ALL claims/claims.cc)
target_link_libraries(prove_claims PUBLIC stillwood::min_degree)
stillwood_target(prove_claims)

# The bitcode: the claims with every source of the protocols, less all that Judge does not call.
file(GLOB_RECURSE sources CONFIGURE_DEPENDS ${PROJECT_SOURCE_DIR}/protocols/*.cc)
list(APPEND sources ${CMAKE_CURRENT_SOURCE_DIR}/claims/claims.cc)
list(TRANSFORM sources REPLACE "(.+)" "#include \"\\1\"\n")
string(JOIN "" includes ${sources})
file(CONFIGURE OUTPUT claims.cc CONTENT "${includes}")
set(bitcode ${CMAKE_CURRENT_BINARY_DIR}/claims.bc)
set(passes "internalize,globaldce,function(lower-invoke),default<O1>,function(fix-irreducible,lcssa)")
# Without SSE2, FindLink is a plain search.
add_custom_command(OUTPUT ${bitcode} DEPFILE claims.d COMMAND_EXPAND_LISTS VERBATIM
  COMMAND ${STILLWOOD_CLANG} -std=c++20 -O1 -DNDEBUG -U__SSE2__ -fno-jump-tables -fno-unroll-loops
          "-I$<JOIN:$<TARGET_PROPERTY:prove_claims,INCLUDE_DIRECTORIES>,;-I>"
          -include ${CMAKE_CURRENT_SOURCE_DIR}/claims/plain_sort.h
          -Xclang -disable-llvm-passes -emit-llvm -MD -MF claims.d -MT ${bitcode}
          -c claims.cc -o whole.bc
  COMMAND ${STILLWOOD_OPT} whole.bc -o ${bitcode} -internalize-public-api-list=Judge
          -vectorize-loops=false -disable-loop-unrolling
          -passes=${passes}
  DEPENDS ${CMAKE_CURRENT_BINARY_DIR}/claims.cc
  COMMENT "Compiling the claims to bitcode")
add_custom_target(prove_bitcode DEPENDS ${bitcode})

file(GLOB sources CONFIGURE_DEPENDS *.cc translate/*.cc)
add_executable(prove EXCLUDE_FROM_ALL ${sources})
add_dependencies(prove prove_bitcode)
target_compile_definitions(prove PRIVATE STILLWOOD_BITCODE="${bitcode}")
target_include_directories(prove SYSTEM PRIVATE ${LLVM19_INCLUDE_DIR} ${Z3_INCLUDE_DIR})
target_link_libraries(prove PRIVATE prove_claims ${LLVM19_LIBRARY} ${Z3_LIBRARY} CaDiCaL::CaDiCaL
                      absl::flags_parse)
stillwood_target(prove)
