#!/bin/sh
# One map under each division.
. docs/pictures/prelude
"$CITYSKETCH" sheet old-town --seed 4 --set map.size=420 --vary parcels.division=perimeter,box,quadrants \
    --view parcels --cell 420 --columns 3 -o "$work/sheet.png"
convert "$work/sheet.png" -strip -colors 48 docs/pictures/parcels.png
