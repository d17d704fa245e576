// From files to a Style: definitions, `extends`, and the checks that need the whole text.
#include "extrude/buildings/style/parser.h"

#include "core/assets.h"
#include "core/file.h"

#include <stdio.h>
#include <string.h>

static const char BASE_PATH[] = "presets/styles/base.style";

static void parse_source(Parser *parser, const char *path, const char *text);

static const char *built_in_text(const char *name, char path[static 80]) {
    snprintf(path, 80, "presets/styles/%.*s.style", NAME_BYTES, name);
    return asset_text(path);
}

static Token parse_new_name(Parser *parser, bool of_rule) {
    const Token name = parser->token;
    double constant;
    if (name.kind != TOKEN_NAME)
        parser_fail_expecting(parser, "a name");
    else if (of_rule ? is_statement_word(name.text)
                     : name_find(name.text, variable_names, NULL) >= 0 ||
                           constant_find(name.text, &constant, NULL))
        parser_fail(parser, name.place, "'%s' is a word of the language; choose another name", name.text);
    parser_advance(parser);
    return name;
}

// A definition replaces that of the style extended, but not one in the same file.
static void define(Parser *parser, Definitions *definitions, const Token *name, int32_t node) {
    if (parser->failed)
        return;
    const int32_t index = parser_definition(parser, definitions, name->text, name->place);
    Definition *definition = &definitions->items[index];
    if (definition->defined && definition->place.source == name->place.source)
        parser_fail(parser, name->place, "'%s' is already defined on line %d; remove one", name->text,
                    definition->place.line);
    if (definitions == &parser->style->rules && index < ENTRY_COUNT && parser->parameter_count)
        parser_fail(parser, name->place, "the program calls %s with no values; remove its parameters",
                    name->text);
    definition->used |= definition->defined;
    definition->defined = true;
    definition->node = node;
    definition->parameter_count = parser->parameter_count;
    definition->place = name->place;
}

static void parse_attribute(Parser *parser) {
    const Token name = parse_new_name(parser, false);
    parser_expect(parser, "=");
    define(parser, &parser->style->attributes, &name, parse_expression(parser));
}

static void parse_parameters(Parser *parser) {
    do {
        const Token name = parse_new_name(parser, false);
        if (parser->parameter_count == MOST_PARAMETERS)
            parser_fail(parser, name.place, "a rule may have %d parameters at most", MOST_PARAMETERS);
        else
            memcpy(parser->parameters[parser->parameter_count++], name.text, NAME_BYTES);
    } while (parser_takes(parser, ","));
    parser_expect(parser, ")");
}

static void parse_rule(Parser *parser) {
    const Token name = parse_new_name(parser, true);
    if (parser_takes(parser, "(") && !parser_takes(parser, ")"))
        parse_parameters(parser);
    parser->in_rule = true;
    define(parser, &parser->style->rules, &name, parse_block(parser));
    parser->in_rule = false;
    parser->parameter_count = 0;
}

// Reads another text in the middle of this one.
static void parse_parent(Parser *parser, const char *path, const char *text) {
    Parser parent = *parser;
    parse_source(&parent, path, text);
    if (parent.failed) {
        parser->failed = true;
        parser->token.kind = TOKEN_END;
    }
}

static void parse_extends(Parser *parser) {
    char path[80];
    const char *text = parser->token.kind == TOKEN_NAME ? built_in_text(parser->token.text, path) : NULL;
    if (!text || parser->style->source_count == MOST_SOURCES)
        parser_fail_expecting(parser, "medieval, classical, modern or suburban");
    else
        parse_parent(parser, path, text);
    parser_advance(parser);
}

static void parse_source(Parser *parser, const char *path, const char *text) {
    Style *style = parser->style;
    parser->place = (Place){style->source_count, 1, 1};
    style->sources[style->source_count++] = string_format("%s", path);
    parser->cursor = text;
    parser_advance(parser);
    if (parser_takes(parser, "extends"))
        parse_extends(parser);
    else if (text != asset_text(BASE_PATH))
        parse_parent(parser, BASE_PATH, asset_text(BASE_PATH));
    while (parser->token.kind != TOKEN_END) {
        if (parser_takes(parser, "attr"))
            parse_attribute(parser);
        else if (parser_takes(parser, "rule"))
            parse_rule(parser);
        else if (parser_sees(parser, "extends"))
            parser_fail(parser, parser->token.place, "'extends' must come first in the file, and once");
        else
            parser_fail_expecting(parser, "'attr' or 'rule'");
    }
}

static void offer_definitions(Nearest *nearest, const Definitions *definitions, int32_t own_count, bool all) {
    for (int32_t i = 0; i < definitions->count; i++)
        if (i < own_count || (all && definitions->items[i].defined))
            nearest_offer(nearest, definitions->items[i].name);
}

// The first `own_count` are the program's. One that nothing uses and that is spelt nearly like one of those
// is surely a slip, which would otherwise do nothing in silence.
static void check_definitions(Parser *parser, const Definitions *definitions, int32_t own_count) {
    const bool rules = definitions == &parser->style->rules;
    for (int32_t i = own_count; i < definitions->count; i++) {
        const Definition *definition = &definitions->items[i];
        if (definition->defined && (definition->used || definition->place.source > 0))
            continue;
        Nearest nearest = {.typed = definition->name};
        offer_definitions(&nearest, definitions, own_count, !definition->defined);
        if (definition->defined) {
            if (nearest.name && 4 * (size_t)nearest.edits < strlen(definition->name))
                parser_fail_unknown(parser, definition->place, "nothing uses", &nearest);
            continue;
        }
        double constant;
        for (int32_t operation = 0; rules && operation < OPERATION_COUNT; operation++)
            nearest_offer(&nearest, operation_signatures[operation].name);
        if (!rules && name_find(definition->name, variable_names, &nearest) < 0)
            constant_find(definition->name, &constant, &nearest);
        parser_fail_unknown(parser, definition->place,
                            rules ? "there is no rule or operation" : "there is no attribute or name",
                            &nearest);
    }
}

static void check_calls(Parser *parser) {
    const Style *style = parser->style;
    for (int32_t i = 0; i < style->nodes.count; i++) {
        const Node *call = &style->nodes.items[i];
        if (call->kind != NODE_CALL)
            continue;
        int32_t count = 0;
        for (int32_t operand = call->first; operand != NO_NODE; operand = style->nodes.items[operand].next)
            count++;
        const Definition *rule = &style->rules.items[call->which];
        if (count != rule->parameter_count)
            parser_fail(parser, call->place, "%s takes %d value%s, not %d", rule->name, rule->parameter_count,
                        rule->parameter_count == 1 ? "" : "s", count);
    }
}

static bool read_text(StyleFile file, Text *text, Error *error) {
    if (file.contents.size > MOST_STYLE_BYTES)
        return fail(error, "%s is larger than 1 MiB; make it smaller", file.path);
    return text_decode(text, file.contents, error) || fail_in(error, file.path);
}

static bool add_parts(Style *style, const StyleFile *files, int32_t count, Error *error) {
    for (int32_t i = 0; i < BUILT_IN_PARTS; i++)
        array_push(&style->parts, part_built_in(i));
    bool ok = true;
    for (int32_t i = 0; ok && i < count; i++) {
        Text text = {0};
        array_push(&style->parts, (Part){0});
        ok = read_text(files[i], &text, error) &&
             part_read_obj(files[i].path, text_string(&text), &array_last(&style->parts), error);
        text_free(&text);
    }
    return ok;
}

static bool parse_style(Parser *parser, const char *path, const char *text) {
    Style *style = parser->style;
    for (int32_t i = 0; i < ATTRIBUTE_COUNT; i++)
        parser_definition(parser, &style->attributes, attribute_infos[i].name, (Place){0});
    for (int32_t i = 0; i < ENTRY_COUNT; i++)
        parser_definition(parser, &style->rules, entry_names[i], (Place){0});
    parse_source(parser, path, text);
    check_definitions(parser, &style->attributes, ATTRIBUTE_COUNT);
    check_definitions(parser, &style->rules, ENTRY_COUNT);
    check_calls(parser);
    return !parser->failed;
}

Style *style_compile(StyleFile file, const StyleFile *parts, int32_t part_count, Error *error) {
    Style *style = NEW(Style, 1);
    // Cut between characters: the name is written into JSON.
    const char *name = path_file_name(file.path);
    size_t length = strcspn(name, ".");
    while (length >= NAME_BYTES || (length > 0 && (name[length] & 0xC0) == 0x80))
        length--;
    memcpy(style->name, name, length);

    Text text = {0};
    Parser parser = {.style = style, .parts = parts, .part_count = part_count, .error = error};
    const bool ok = read_text(file, &text, error) && add_parts(style, parts, part_count, error) &&
                    parse_style(&parser, file.path, text_string(&text));
    text_free(&text);
    if (ok)
        return style;
    style_free(style);
    return NULL;
}

Style *style_built_in(const char *name, Error *error) {
    char path[80];
    const char *text = built_in_text(name, path);
    if (!text) {
        error_set(error, "there is no style '%s'; use medieval, classical, modern or suburban", name);
        return NULL;
    }
    return style_compile((StyleFile){path, string_bytes(text)}, NULL, 0, error);
}

void style_free(Style *style) {
    if (!style)
        return;
    for (int32_t i = 0; i < style->source_count; i++)
        free(style->sources[i]);
    for (int32_t i = 0; i < style->parts.count; i++)
        array_free(&style->parts.items[i]);
    array_free(&style->parts);
    array_free(&style->nodes);
    array_free(&style->attributes);
    array_free(&style->rules);
    free(style);
}

const char *style_name(const Style *style) {
    return style->name;
}
