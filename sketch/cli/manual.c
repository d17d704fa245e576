#include "sketch/cli/manual.h"

#include "core/version.h"
#include "sketch/cli/command.h"

#include <stdio.h>

static void print_escaped(const char *text) {
    for (; *text; text++)
        printf(*text == '-' ? "\\-" : *text == '\\' ? "\\e" : "%c", *text);
}

static void print_item(const char *name, const char *rest, const char *meaning) {
    fputs(".TP\n\\fB", stdout);
    print_escaped(name);
    fputs("\\fR ", stdout);
    print_escaped(rest ? rest : "");
    fputs("\n\\&", stdout);
    print_escaped(meaning);
    puts("");
}

static void print_flags(const Flag *flags) {
    for (; flags && flags->name; flags++)
        print_item(flags->name, flags->value, flags->help);
}

void manual_print(void) {
    puts(".TH CITYSKETCH 1 \"\" \"citysketch " CITYSKETCH_VERSION "\"\n"
         ".SH NAME\ncitysketch \\- sketch a street map, then walk into it\n"
         ".SH SYNOPSIS\n.B citysketch\n[COMMAND] [SOURCE] [FLAG...]\n"
         ".SH DESCRIPTION\nWith no command, citysketch opens the sketch window.\n"
         "SOURCE is a preset's name, a recipe (.ini) or a picture of a map.\nThe ending of \\-o picks the "
         "format.\n"
         ".SH COMMANDS");
    for (const Command *const *command = commands; *command; command++) {
        print_item((*command)->name, (*command)->usage, (*command)->summary);
        puts(".RS");
        print_flags((*command)->flags);
        puts(".RE");
    }
    puts(".SH FLAGS WITH ANY SOURCE");
    print_flags(source_flags);
    puts(".SH EXIT STATUS\n0 when done, 1 for bad input or a failed write, 2 for bad usage.\n"
         ".SH FILES\n.TP\n.I $XDG_STATE_HOME/citysketch\nThe sketch window's autosave.\n"
         ".SH SEE ALSO\n.B citysketch help settings\nlists every key of a recipe.\n"
         "The manual is installed in share/doc/citysketch.");
}
