"""From a file to what is written on its pages. Only scanning imports this package, whose libraries are slow.

`pictures` opens the file; `reader` leads each picture through `finding`, `flattening`, `quality`, `answers`.
"""
