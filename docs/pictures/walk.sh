#!/bin/sh
# Four views of the 3D city.
. docs/pictures/prelude
shot() {
    name=$1
    shift
    "$CITYSKETCH" walk "$@" --size 1280x720 --shot "$work/$name.png"
}
shot 1 old-town --seed 3 --camera street
shot 2 river-city --camera 1084,793,22,146,-6 --hour 18.5
shot 3 river-city --camera 1050,480,190,88,-17
shot 4 river-city --camera street --hour 22
montage "$work"/?.png -tile 2x -geometry 720x405+3+3 -strip -quality 85 docs/pictures/walk.jpg
