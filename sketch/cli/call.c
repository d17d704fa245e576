// What the commands have in common.
#include "sketch/cli/command.h"
#include "sketch/cli/terminal.h"
#include "sketch/recipe/presets.h"

#include <string.h>

const char *call_flag(const Call *call, const char *name) {
    for (int32_t i = call->arguments.count - 1; i >= 0; i--)
        if (strcmp(call->arguments.items[i].flag->name, name) == 0)
            return call->arguments.items[i].value;
    return NULL;
}

bool call_parse_flag(Call *call, Setting flag, void *variable, Error *error) {
    const char *value = call_flag(call, flag.name);
    const bool parsed = !value || setting_parse(&flag, value, variable, error);
    call->misused |= !parsed;
    return parsed;
}

DocumentDef call_document(const Call *call) {
    return (DocumentDef){.source = call->operand ? call->operand : DEFAULT_PRESET,
                         .overrides = call->overrides.items,
                         .override_count = call->overrides.count,
                         .repaint = call->command->repaints};
}

bool output_check(const char *path, const Project *project, Error *error) {
    return document_check_output(&project->document, path, error);
}

Project *call_run(Call *call, Stage last, Error *error) {
    const DocumentDef def = call_document(call);
    Project *project = project_open(&def, &call->progress, error);
    if (project && (!call->command->endings || output_check(call->output, project, error)) &&
        project_run(project, last, &call->progress, error))
        return project;
    project_free(project);
    return NULL;
}

void call_settle(Call *call) {
    terminal_end_progress();
    Text *notes = &call->progress.notes;
    for (char *line = notes->chars, *end; line && (end = strchr(line, '\n')); line = end + 1) {
        *end = '\0';
        terminal_say("note: ", line);
    }
    text_free(notes);
}
