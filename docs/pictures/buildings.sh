#!/bin/sh
# The four styles from the street and the air, an interior, and the worked example of docs/styles.md.
. docs/pictures/prelude

# shot NAME SOURCE CAMERA OPTION...
shot() {
    name=$1 source=$2 camera=$3
    shift 3
    "$CITYSKETCH" walk "$source" --set map.size=600 --size 800x520 --camera "$camera" --shot "$work/$name.png" "$@"
}

# style NAME SOURCE HEIGHT PITCH OPTION...
style() {
    style=$1 town=$2 above="170,130,$3,52,$4"
    shift 4
    shot "street-$style" "$town" street --set "buildings.style=$style" "$@"
    shot "air-$style" "$town" "$above" --set "buildings.style=$style" "$@"
}

style medieval old-town 40 -26 --seed 2 --set 'parcels.lot_width=6 to 10'
style classical boulevards 55 -26 --seed 2 --set 'parcels.lot_width=13 to 20' --set 'buildings.development=3 to 6'
style modern manhattan 130 -17 --set parcels.division=box --set 'parcels.lot_area=900 to 2000' \
    --set 'buildings.development=2 to 8'
style suburban suburb 35 -26 --seed 2
for view in street air; do
    for name in medieval classical modern suburban; do
        echo "$work/$view-$name.png"
    done
done | xargs sh -c 'montage "$@" -tile 4x -geometry 400x260+2+2 -quality 76 docs/pictures/buildings-styles.jpg' -

shot inside old-town interior --seed 2 --set buildings.style=classical --set 'parcels.lot_width=13 to 20'
convert "$work/inside.png" -resize 600x -quality 80 docs/pictures/buildings-inside.jpg

awk '/^```/ { wanted = /style$/; next } wanted' docs/styles.md > "$work/canal.style"
shot canal boulevards street --set "buildings.style_file=$work/canal.style" --set 'parcels.lot_width=6 to 8' \
    --set scene.trees=off
convert "$work/canal.png" -resize 600x -quality 78 docs/pictures/styles-example.jpg
