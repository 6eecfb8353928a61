# Embeds the page's markup, style and script in page_sources.h. It is written when CMake configures,
# so that the linter finds it before anything is built, and again whenever one of them changes.
function(stillwood_embed_page_sources header)
  set(folder ${CMAKE_CURRENT_FUNCTION_LIST_DIR})
  # Each comes after those that it imports.
  set(modules trace dom recording topology tree display run moments colouring scene shapes camera
              network_view panels registers chart find transport player main)
  list(TRANSFORM modules REPLACE ".+" "${folder}/script/\\0.js")
  set_property(DIRECTORY APPEND PROPERTY CMAKE_CONFIGURE_DEPENDS
               ${modules} ${folder}/page.html ${folder}/page.css)

  file(READ ${folder}/page.html markup)
  file(READ ${folder}/page.css style)
  # A page in one file can import nothing, so the modules are joined into one. Each has a literal
  # of its own, since a compiler need not take one of over 64 KiB.
  set(script "")
  foreach(module IN LISTS modules)
    file(READ ${module} text)
    string(REGEX REPLACE "\nimport [^\n]*" "" text "${text}")
    string(REPLACE "\nexport " "\n" text "${text}")
    string(APPEND script "R\"embedded(${text})embedded\",\n")
  endforeach()

  file(CONFIGURE OUTPUT ${header} @ONLY CONTENT [[
#pragma once

#include <string_view>

namespace stillwood::internal {

inline constexpr std::string_view kPageMarkup = R"embedded(@markup@)embedded";
inline constexpr std::string_view kPageStyle = R"embedded(@style@)embedded";
inline constexpr std::string_view kPageScript[] = {@script@};

}  // namespace stillwood::internal
]])
endfunction()
