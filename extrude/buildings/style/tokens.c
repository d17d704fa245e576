#include "extrude/buildings/style/parser.h"

#include <stdarg.h>
#include <stdio.h>
#include <string.h>

enum { MOST_NESTING = 60 };

#define DIGITS "0123456789"
#define NAME_LETTERS "abcdefghijklmnopqrstuvwxyzABCDEFGHIJKLMNOPQRSTUVWXYZ_" DIGITS

void parser_fail(Parser *parser, Place place, const char *format, ...) {
    if (!parser->failed) {
        char message[400];
        va_list arguments;
        va_start(arguments, format);
        vsnprintf(message, sizeof message, format, arguments);
        va_end(arguments);
        error_set(parser->error, "%s:%d:%d: %s", parser->style->sources[place.source], place.line,
                  place.column, message);
    }
    parser->failed = true;
    parser->token.kind = TOKEN_END;
}

void parser_fail_expecting(Parser *parser, const char *wanted) {
    if (parser->token.kind == TOKEN_END)
        parser_fail(parser, parser->token.place, "expected %s, but the file ends", wanted);
    else
        parser_fail(parser, parser->token.place, "expected %s, not '%s'", wanted, parser->token.text);
}

void parser_fail_unknown(Parser *parser, Place place, const char *what, const Nearest *nearest) {
    if (nearest->name)
        parser_fail(parser, place, "%s '%s'; did you mean '%s'?", what, nearest->typed, nearest->name);
    else
        parser_fail(parser, place, "%s '%s'; docs/styles.md lists the built-in ones", what, nearest->typed);
}

// Columns count characters, not bytes.
static void skip(Parser *parser, size_t bytes) {
    for (; bytes > 0; bytes--, parser->cursor++) {
        if (*parser->cursor == '\n')
            parser->place = (Place){parser->place.source, parser->place.line + 1, 1};
        else if ((*parser->cursor & 0xC0) != 0x80)
            parser->place.column++;
    }
}

static void take(Parser *parser, TokenKind kind, size_t bytes) {
    const size_t room = kind == TOKEN_STRING ? sizeof parser->token.text : NAME_BYTES;
    if (bytes >= room) {
        parser_fail(parser, parser->token.place, "this is too long; the limit is %zu letters", room - 1);
        return;
    }
    parser->token.kind = kind;
    memcpy(parser->token.text, parser->cursor, bytes);
    parser->token.text[bytes] = '\0';
    skip(parser, bytes);
}

static void take_number(Parser *parser) {
    take(parser, TOKEN_VALUE, strspn(parser->cursor, "." NAME_LETTERS));
    Token *token = &parser->token;
    char *end;
    token->value = strtod(token->text, &end);
    if (*end || token->text[strspn(token->text, "." DIGITS)] || token->value > 1e6)
        parser_fail(parser, token->place,
                    "'%s' is not a number up to 1000000; write it like 0.25, with no unit", token->text);
}

static void take_colour(Parser *parser) {
    const size_t length = strspn(parser->cursor + 1, NAME_LETTERS);
    if (length != 6 || strspn(parser->cursor + 1, DIGITS "abcdefABCDEF") != 6) {
        parser_fail(parser, parser->token.place, "write a colour as #RRGGBB; a comment starts with ';'");
        return;
    }
    take(parser, TOKEN_VALUE, 7);
    parser->token.value = typed_value(TYPE_COLOUR, (uint32_t)strtoul(parser->token.text + 1, NULL, 16));
}

static void take_string(Parser *parser) {
    skip(parser, 1);
    const size_t length = strcspn(parser->cursor, "\"\n");
    if (parser->cursor[length] != '"') {
        parser_fail(parser, parser->token.place, "this file name lacks its closing '\"'");
        return;
    }
    take(parser, TOKEN_STRING, length);
    skip(parser, 1);
}

void parser_advance(Parser *parser) {
    if (parser->failed)
        return;
    skip(parser, strspn(parser->cursor, " \t\r\n"));
    while (*parser->cursor == ';') {
        skip(parser, strcspn(parser->cursor, "\n"));
        skip(parser, strspn(parser->cursor, " \t\r\n"));
    }
    parser->token.place = parser->place;
    const char first = *parser->cursor;
    if (!first)
        parser->token.kind = TOKEN_END;
    else if (strchr("." DIGITS, first))
        take_number(parser);
    else if (strchr(NAME_LETTERS, first))
        take(parser, TOKEN_NAME, strspn(parser->cursor, NAME_LETTERS));
    else if (first == '#')
        take_colour(parser);
    else if (first == '"')
        take_string(parser);
    else if (strchr("<>=!", first) && parser->cursor[1] == '=')
        take(parser, TOKEN_SIGN, 2);
    else if (strchr("+-*/%<>=(){},:?|~", first))
        take(parser, TOKEN_SIGN, 1);
    else
        parser_fail(parser, parser->place, "this character has no meaning in a style; remove it");
}

bool parser_sees(const Parser *parser, const char *text) {
    const Token *token = &parser->token;
    return (token->kind == TOKEN_NAME || token->kind == TOKEN_SIGN) && strcmp(token->text, text) == 0;
}

bool parser_takes(Parser *parser, const char *text) {
    const bool seen = parser_sees(parser, text);
    if (seen)
        parser_advance(parser);
    return seen;
}

void parser_expect(Parser *parser, const char *text) {
    if (parser_takes(parser, text))
        return;
    char quoted[NAME_BYTES];
    snprintf(quoted, sizeof quoted, "'%s'", text);
    parser_fail_expecting(parser, quoted);
}

bool parser_descend(Parser *parser) {
    if (++parser->nesting > MOST_NESTING)
        parser_fail(parser, parser->token.place, "this is nested more than %d deep; give a part of it a name",
                    MOST_NESTING);
    return !parser->failed;
}
