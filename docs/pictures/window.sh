#!/bin/sh
# The sketch window with a lake painted in, on a screen of its own.
. docs/pictures/prelude
Xvfb -displayfd 3 -screen 0 1280x720x24 -fbdir "$work" -nolisten tcp 3> "$work/display" 2>/dev/null &
started=$!
trap 'kill $started; rm -rf "$work"' EXIT
until [ -s "$work/display" ]; do sleep 0.1; done
export DISPLAY=":$(cat "$work/display")" XDG_STATE_HOME="$work"
"$CITYSKETCH" sketch old-town --seed 4 --size 1280x720 &
started="$! $started"
xdotool search --sync --onlyvisible --name ' - citysketch$' windowmove 0 0 windowfocus
xdotool key 2 mousemove 190 230 mousedown 1
awk 'BEGIN { for (x = 190; x <= 790; x += 10) print "mousemove", x, int(265 + 50 * sin((x - 260) / 85) + (x - 190) / 9) }' | xargs xdotool
xdotool mouseup 1 key 3 mousemove 330 560 mousedown 1 mousemove 350 545 mousemove 375 560 mousemove 350 575 mouseup 1
xdotool key v mousemove 1110 514
sleep 5
command -p convert "xwd:$work/Xvfb_screen0" -strip +dither -colors 200 png8:docs/pictures/window.png
