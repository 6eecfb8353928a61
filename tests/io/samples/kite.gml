Creator "a text editor"
graph [
  # Only ids count.
  node [ id 1 label "the [tip]" graphics [ x 0.5 id 9 ] ]
  node [ id 2 ] node [ id 3 ] node [ id 4 ] node [ id 5 ] node [ id 6 ]
  edge [ source 1 target 2 weight 0.5 ]
  edge [ source 1 target 3 ] edge [ target 3 source 2 ]
  edge [ source 3 target 4 ] edge [ source 4 target 5 ]
]
