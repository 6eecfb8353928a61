# Builds stillwood_planted_runtime: the runtime on plain threads, from copies of its sources with
# faults planted in them. Each fault sleeps unless STILLWOOD_PLANTED_FAULT names it.
set(original ${PROJECT_SOURCE_DIR})
set(patched ${CMAKE_CURRENT_BINARY_DIR}/patched)

# Makes `statement` the first in the body of the function whose head holds `head`.
function(plant fault file head statement)
  set(path runtime/src/concurrent/${file})
  get_property(text GLOBAL PROPERTY planted_${file})
  if(NOT text)
    file(READ ${original}/${path} text)
    set_property(DIRECTORY APPEND PROPERTY CMAKE_CONFIGURE_DEPENDS ${original}/${path})
    string(PREPEND text "#include \"tests/stress/planted/planted.h\"\n")
  endif()
  string(REGEX REPLACE "(${head}[^{;]*{)" "\\1 if (test::Planted(\"${fault}\")) { ${statement} }"
         changed "${text}")
  if(changed STREQUAL text)
    message(FATAL_ERROR "Cannot plant ${fault}: ${path} no longer defines ${head}")
  endif()
  set_property(GLOBAL PROPERTY planted_${file} "${changed}")
  set_property(GLOBAL APPEND PROPERTY planted_files ${file})
endfunction()

# A claim is given up without publishing the register that it guarded.
plant(data_race claims.h "void Release"
      "return claims_[slot].store(kFree, std::memory_order_relaxed);")
plant(skipped_claim_check claims.h "bool IsClaimed" "return false;")
plant(lost_alert claims.h "bool TakeAlert" "return false;")
plant(dropped_wake_up block_scheduler.cc "BlockScheduler::Post"
      "if (test::EveryTenthTime()) return;")
plant(unfair_queue block_scheduler.cc "BlockScheduler::HubsAreDue" "return false;")

get_target_property(sources stillwood_runtime SOURCES)
list(FILTER sources EXCLUDE REGEX "/tasks.cc$")
get_property(files GLOBAL PROPERTY planted_files)
list(REMOVE_DUPLICATES files)
foreach(file IN LISTS files)
  set(path runtime/src/concurrent/${file})
  get_property(text GLOBAL PROPERTY planted_${file})
  # Copied only if it differs, so that configuring again rebuilds nothing.
  file(WRITE ${patched}/${file}.new "${text}")
  configure_file(${patched}/${file}.new ${patched}/${path} COPYONLY)
  list(TRANSFORM sources REPLACE ".*/${path}$" ${patched}/${path})
endforeach()

get_target_property(libraries stillwood_runtime LINK_LIBRARIES)
add_library(stillwood_planted_runtime STATIC ${sources} plain_tasks.cc)
target_link_libraries(stillwood_planted_runtime PUBLIC ${libraries})
target_include_directories(stillwood_planted_runtime BEFORE PUBLIC
  ${patched} ${original}/runtime/include ${original}/protocols/tree/include)
stillwood_target(stillwood_planted_runtime)
