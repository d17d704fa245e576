#!/bin/sh
# The gallery: river-city in each style, and a picture of Paris, whole and close up.
. docs/pictures/prelude
paris=${PARIS:-../shared/data/towns/paris.png}
[ -f "$paris" ] || { echo "kept as it is: set PARIS to a picture of the streets of Paris"; exit 0; }
count=0

# sheet CROP ARGUMENT...
sheet() {
    crop=$1
    shift
    count=$((count + 1))
    "$CITYSKETCH" poster "$@" --size 3000 -o "$work/poster.png"
    convert "$work/poster.png" \( +clone -crop "$crop" +repage -resize 380x -write "$work/close-$count.miff" +delete \) \
        -resize 380x "$work/whole-$count.miff"
}

for style in atlas night parchment blueprint figure-ground; do
    sheet 560x420+860+1200 river-city --style "$style"
done
sheet 560x420+1150+1550 "$paris" --title Paris --set names.language=french \
    --set 'poster.subtitle=Streets © OpenStreetMap contributors'
montage "$work"/whole-*.miff -tile 3x -geometry +5+5 -background '#888' -strip -quality 68 docs/pictures/posters.jpg
montage "$work"/close-*.miff -tile 3x -geometry +5+5 -background '#888' -strip -quality 60 docs/pictures/posters-close.jpg
