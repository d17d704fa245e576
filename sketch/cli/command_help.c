#include "sketch/cli/command.h"
#include "sketch/cli/manual.h"
#include "sketch/cli/reference.h"

#include <stdio.h>
#include <string.h>

static void print_flags(const Flag *flags) {
    for (; flags && flags->name; flags++) {
        char *form = string_format("%s %s", flags->name, flags->value ? flags->value : "");
        printf(strlen(form) > 26 ? "  %s\n%29s%s\n" : "  %-26s%1s%s\n", form, "", flags->help);
        free(form);
    }
}

static void print_overview(void) {
    puts("citysketch sketches street maps and turns them into cities that you can walk through.\n"
         "With no command, it opens the sketch window.\n\nUsage: citysketch COMMAND ...\n");
    for (const Command *const *command = commands; *command; command++)
        printf("  %s %s\n      %s\n", (*command)->name, (*command)->usage, (*command)->summary);
    puts("\nSOURCE is a preset's name, a recipe (.ini) or a picture of a map. With any SOURCE:\n");
    print_flags(source_flags);
    puts("\nExit status: 0 done, 1 bad input or a failed write, 2 bad usage. --version prints the version.");
}

static void print_command(const Command *command) {
    printf("Usage: citysketch %s %s\n\n%s\n\n", command->name, command->usage, command->summary);
    print_flags(command->flags);
    if (command->operand != MAY_TAKE_WORD)
        print_flags(source_flags);
}

static bool run(Call *call, Error *error) {
    const char *topic = call->operand;
    const bool markdown = call_flag(call, "--markdown");
    if (!topic) {
        (call_flag(call, "--man") ? manual_print : print_overview)();
        return true;
    }
    if (strcmp(topic, "settings") == 0)
        return reference_print(NULL, markdown);
    const Command *command = command_find(topic, error);
    if (command)
        print_command(command);
    const bool is_section = reference_print(topic, markdown);
    call->misused = !command && !is_section;
    return !call->misused;
}

const Command help_command = {
    .name = "help",
    .usage = "[COMMAND|settings|SECTION]",
    .summary = "Explains a command, every setting, or those of one section such as 'walkers'.",
    .operand = MAY_TAKE_WORD,
    .flags = (const Flag[]){{"--markdown", NULL, "Prints the settings as Markdown."},
                            {"--man", NULL, "Prints the man page."},
                            {0}},
    .run = run,
};
