# Each folder uses only those before it.
foreach(folder tree waves switching nca fr examples)
  add_subdirectory(${folder})
endforeach()
