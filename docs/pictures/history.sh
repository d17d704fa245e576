#!/bin/sh
# The three histories as strips.
. docs/pictures/prelude
strip() {
    "$CITYSKETCH" sheet "$1" --ticks "$2" --cell 230 --columns 6 -o "$work/sheet.png"
    convert "$work/sheet.png" -strip +dither -colors 48 "docs/pictures/history-$1.png"
}
strip dominant-style 1,5,9,11,14,19
strip historic-core 1,4,7,10,12,14
for tick in 1 4 8 11; do
    "$CITYSKETCH" walk skyline --at $tick --camera 512,-20,330,90,-31 --size 706x520 --shot "$work/view.png"
    convert "$work/view.png" -resize 50% -background '#24272d' -gravity south -splice 0x26 -gravity southwest \
        -fill '#e6e8eb' -font DejaVu-Sans -pointsize 12 -annotate +0+6 "tick $tick" -bordercolor '#24272d' -border 5x0 \
        "$work/$(printf %02d $tick).png"
done
convert "$work"/[01]*.png +append -strip -quality 85 docs/pictures/history-skyline.jpg
