#!/bin/sh
# river-city as Blender renders its GLB.
. docs/pictures/prelude
command -v blender >/dev/null || { echo "blender.jpg is left as it is: install Blender to make it anew"; exit 0; }
"$CITYSKETCH" extrude river-city -o "$work/city.glb"
blender --background --python-exit-code 1 --python docs/examples/blender.py -- "$work/city.glb" "$work/view.png" >/dev/null
convert "$work/view.png" -resize 960x -strip -quality 70 docs/pictures/blender.jpg
