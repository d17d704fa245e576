# Completion for citysketch. Commands, flags, presets and settings are asked of the program itself.
_citysketch() {
    local program=$1 word=${COMP_WORDS[COMP_CWORD]} before=${COMP_WORDS[COMP_CWORD - 1]}
    local command=${COMP_WORDS[1]} words="" commands
    commands=$("$program" help | sed -n 's/^  \([a-z][a-z]*\) .*/\1/p')
    if ((COMP_CWORD == 1)); then
        words="$commands --help --version"
    elif [[ $command == help ]]; then
        words="$commands settings"
    elif [[ $word == -* ]]; then
        words=$("$program" help "$command" 2>/dev/null | sed -n 's/^  \(--[a-z-]*\).*/\1/p')
    elif [[ $before == --set || $before == --vary ]]; then
        words=$("$program" help settings |
            awk '/^\[/ { gsub(/\[|\]|\.NAME/, ""); section = $1 } /^  [a-z0-9_]+ =/ { print section "." $1 "=" }')
        compopt -o nospace 2>/dev/null
    elif [[ $before == --* ]]; then
        words=$("$program" help "$command" 2>/dev/null | awk -v flag="$before" '$1 == flag && $2 ~ /\|/ { print $2 }' |
            tr '|' '\n' | grep -x '[a-z0-9-]*')
    elif [[ $before != -o ]]; then
        words=$("$program" presets | cut -d ' ' -f 1)
    fi
    mapfile -t COMPREPLY < <(compgen -W "$words" -- "$word")
}
complete -o default -F _citysketch citysketch
