#!/bin/sh
# river-city as Blender renders its GLB.
set -eu
command -v blender >/dev/null || { echo "blender.jpg is left as it is: install Blender to make it anew"; exit 0; }
work=$(mktemp -d)
trap 'rm -rf "$work"' EXIT
"$CITYSKETCH" extrude river-city -o "$work/city.glb"
blender --background --python-exit-code 1 --python docs/pictures/render.py -- "$work/city.glb" \
    "$PWD/docs/pictures/blender.jpg" >/dev/null
