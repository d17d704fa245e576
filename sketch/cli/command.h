// A command is declared once, in a file of its own, and listed in commands.c. Parsing and help are made from
// the declaration.
#pragma once

#include "sketch/pipeline/project.h"

typedef struct {
    const char *name;  // "--size"
    const char *value; // what it takes, as help shows it: "PX"; NULL for a switch
    const char *help;
} Flag;

typedef enum { NEEDS_SOURCE, MAY_TAKE_SOURCE, MAY_TAKE_WORD } Operand;

typedef struct Call Call;

typedef struct {
    const char *name;
    const char *usage; // what follows the name
    const char *summary;
    Operand operand;
    const Flag *flags;          // its own, ending with a zeroed one; may be NULL
    const char *const *endings; // ".png", ..., NULL. With these it needs -o, which is checked before it runs.
    bool repaints;              // paints a map PNG anew from its recipe
    bool (*run)(Call *call, Error *error);
} Command;

// Both end with a zeroed item.
extern const Command *const commands[];
extern const Flag source_flags[];

// NULL, with the nearest name in the message, when there is none.
const Command *command_find(const char *name, Error *error);

typedef struct {
    const Flag *flag;
    const char *value;
} Argument;

// One run of the program.
struct Call {
    const Command *command;
    const char *operand; // NULL when none was given
    const char *output;  // -o
    int32_t ending;      // of the output, in the command's `endings`
    ARRAY(Argument) arguments;
    ARRAY(Override) overrides; // from --seed, --set and the like
    Progress progress;
    bool misused; // the failure is one of usage
};

// Sets the message, marks the failure as bad usage and yields false.
#define misuse(call, ...) ((call)->misused = true, fail(__VA_ARGS__))

// The flag's last value, "" for a switch, or NULL when it was not given.
const char *call_flag(const Call *call, const char *name);

// Reads a flag as a setting of that kind and range, into a variable of the kind's type. The variable is left
// alone when the flag was not given.
//
//     call_parse_flag(call, (Setting){"--hour", SETTING_NUMBER, .max = 24}, &hour, error)
bool call_parse_flag(Call *call, Setting flag, void *variable, Error *error);

// The source with the command line's changes. It borrows from the call.
DocumentDef call_document(const Call *call);

// Opens the source and runs the stages up to `last`. NULL on failure.
Project *call_run(Call *call, Stage last, Error *error);

// Refuses a path that cannot be written, or that the project was read from. call_run() does it for -o.
bool output_check(const char *path, const Project *project, Error *error);

// Ends the progress line and prints the notes so far: for before a window opens or a result is printed.
void call_settle(Call *call);
