/* Prints all that the ReadStat library reads from a file, as one JSON array a line. The readstat command rounds numbers and hides
   special missing values, so it cannot serve as a reference. Usage: readstat-dump FILE [CATALOGUE] */
#include <math.h>
#include <readstat.h>
#include <stdio.h>
#include <string.h>

static void print_text(const char *text) {
    printf(",\"");
    for (; text && *text; text++) {
        if ((unsigned char)*text < ' ' || *text == '"' || *text == '\\')
            printf("\\u%04x", *text);
        else
            putchar(*text);
    }
    putchar('"');
}

/* A value is its kind (text, number, special or missing) and its spelling. */
static void print_value(readstat_value_t value) {
    if (readstat_value_type_class(value) == READSTAT_TYPE_CLASS_STRING) {
        printf(",\"t\"");
        print_text(readstat_string_value(value));
    } else if (readstat_value_is_tagged_missing(value))
        printf(",\"s\",\"%c\"", readstat_value_tag(value));
    else if (readstat_value_is_system_missing(value) || isnan(readstat_double_value(value)))
        printf(",\"m\",\"\"");
    else
        printf(",\"n\",\"%.17g\"", readstat_double_value(value));
}

static int on_variable(int index, readstat_variable_t *variable, const char *labels, void *context) {
    printf("[\"variable\"");
    print_text(readstat_variable_get_name(variable));
    print_text(readstat_variable_get_label(variable));
    print_text(readstat_variable_get_format(variable));
    print_text(labels);
    for (int i = 0; i < readstat_variable_get_missing_ranges_count(variable); i++) {
        print_value(readstat_variable_get_missing_range_lo(variable, i));
        print_value(readstat_variable_get_missing_range_hi(variable, i));
    }
    puts("]");
    return READSTAT_HANDLER_OK;
}

static int on_label(const char *labels, readstat_value_t value, const char *label, void *context) {
    printf("[\"label\"");
    print_text(labels);
    print_value(value);
    print_text(label);
    puts("]");
    return READSTAT_HANDLER_OK;
}

static int on_value(int row, readstat_variable_t *variable, readstat_value_t value, void *context) {
    printf("[\"value\"");
    print_value(value);
    puts("]");
    return READSTAT_HANDLER_OK;
}

static readstat_error_t parse(readstat_parser_t *parser, const char *path) {
    const char *extension = strrchr(path, '.');
    return (!strcmp(extension, ".dta") ? readstat_parse_dta
        : !strcmp(extension, ".por") ? readstat_parse_por
        : !strncmp(extension, ".xpt", 4) ? readstat_parse_xport
        : !strcmp(extension, ".sas7bdat") ? readstat_parse_sas7bdat
        : !strcmp(extension, ".sas7bcat") ? readstat_parse_sas7bcat
        : readstat_parse_sav)(parser, path, NULL);
}

int main(int count, char **arguments) {
    readstat_parser_t *parser = readstat_parser_init();
    readstat_set_variable_handler(parser, on_variable);
    readstat_set_value_label_handler(parser, on_label);
    readstat_set_value_handler(parser, on_value);
    for (int i = 1; i < count; i++) {
        readstat_error_t error = parse(parser, arguments[i]);
        if (error != READSTAT_OK) {
            fprintf(stderr, "%s: %s\n", arguments[i], readstat_error_message(error));
            return 1;
        }
    }
    return 0;
}
