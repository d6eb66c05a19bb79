/* The construction as a program that factorfree can question, a line of JSON at a time.
 *
 * It is written from docs/note alone, in the note's notation, and shares no code with factorfree.
 * It gives the children of the repaired rule, or of the paper's if it is given the argument
 * `printed`, and answers null to every other question.
 *
 *     cc -O2 -o program program.c
 *     factorfree verify --quick --program ./program --against repaired
 */
#define _POSIX_C_SOURCE 200809L /* for getline */
#include <stdbool.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

static struct { char *text; size_t length, room; } reply;

/* Lengthen the reply by n characters, for the caller to fill in. */
static char *extend(size_t n) {
    if (reply.length + n >= reply.room) {
        reply.room = 2 * (reply.length + n) + 1;
        reply.text = realloc(reply.text, reply.room);
        if (!reply.text) { perror("program"); exit(EXIT_FAILURE); }
    }
    reply.length += n;
    return reply.text + reply.length - n;
}

static void put(const char *from, const char *to) { memcpy(extend(to - from), from, to - from); }
static void put_text(const char *text) { put(text, text + strlen(text)); }
static void repeat(char letter, long n) { if (n > 0) memset(extend(n), letter, n); }

/* The two productions differ only in their climb: a rise is 1^1 0^0, and a mark is [1^j 0^i]. */
typedef struct { long ones, zeros; } Climb;

static void put_climb(Climb climb) {
    bool marked = climb.zeros > 0;
    if (marked) put_text("[");
    repeat('1', climb.ones);
    repeat('0', climb.zeros);
    if (marked) put_text("]");
}

/* A path is v rho, where rho starts at the last joint on the axis and ends at height k.
 * The leftmost highest joint of rho is `top`, at height H. */
typedef struct {
    const char *start, *rho, *top, *end;
    long k, H, highest_before_top, lowest_from_top;
    bool rho_has_mark;
} Path;

static Path read_path(const char *text) {
    Path p = {.start = text, .rho = text, .top = text, .end = text};
    for (bool in_mark = false; *p.end && *p.end != '"';) {
        char letter = *p.end++;
        p.k += (letter == '1') - (letter == '0');
        if (letter == '[') in_mark = p.rho_has_mark = true;
        if (letter == ']') in_mark = false;
        if (in_mark) continue; /* Only joints count. */
        if (p.k == 0) {
            p = (Path){.start = text, .rho = p.end, .top = p.end, .end = p.end};
        } else if (p.k > p.H) {
            p.top = p.end;
            p.highest_before_top = p.H;
            p.H = p.lowest_from_top = p.k;
        } else if (p.k < p.lowest_from_top) {
            p.lowest_from_top = p.k;
        }
    }
    return p;
}

/* The b of rule (5'): the children that end at 1, ..., b are cut. The climb ends at height ell. */
static long cuts(const Path *p, long ell, bool printed) {
    if (*p->rho == '0') return 0; /* a Gamma-path */
    if (ell > p->H) return ell - p->H;
    if (printed) return 1;
    long lead = p->H - p->highest_before_top;
    return lead < p->lowest_from_top ? lead : p->lowest_from_top;
}

/* Send the arch phi = rho climb 0^falls below the axis. */
static void put_dip(const Path *p, Climb climb, long ell, long falls) {
    if (!p->rho_has_mark && climb.zeros == 0) { /* No mark: mirror phi, and add a rise. */
        for (const char *letter = p->rho; letter < p->end; letter++)
            put_text(*letter == '1' ? "0" : "1");
        put_text("0"); repeat('1', falls + 1);
    } else if (ell > p->H) { /* A fall, alpha and beta, where z is the end of the new climb. */
        put_text("0"); repeat('0', falls);
        put(p->rho, p->end); put_climb(climb);
    } else { /* The same, where z is the top of rho. */
        put_text("0"); put(p->top, p->end); put_climb(climb); repeat('0', falls);
        put(p->rho, p->top);
    }
}

/* Write the children in one production, each in quotes and with a comma after it. */
static void put_production(const Path *p, Climb climb, bool printed) {
    long ell = p->k + climb.ones - climb.zeros;
    for (long falls = 0; falls <= ell; falls++) {
        put_text("\""); put(p->start, p->end); put_climb(climb);
        repeat('0', falls); put_text("\",");
    }
    for (long end = cuts(p, ell, printed); end >= 1; end--) {
        for (long falls = 0; falls < end; falls++) {
            put_text("\""); put(p->start, p->rho); put_dip(p, climb, ell, ell - end);
            repeat('0', falls); put_text("\",");
        }
    }
}

/* Where the value of a quoted key starts, or NULL. Strings and nested values are stepped over,
 * since an unknown key may hold anything. */
static const char *value_of(const char *json, const char *key) {
    bool in_string = false;
    for (int depth = 0; *json; json++) {
        if (!in_string && depth == 1 && strncmp(json, key, strlen(key)) == 0) {
            const char *next = json + strlen(key) + strspn(json + strlen(key), " \t");
            if (*next == ':') return next + strspn(next, ": \t");
        }
        if (*json == '\\' && json[1]) json++;
        else if (*json == '"') in_string = !in_string;
        else if (!in_string) depth += (*json == '{') - (*json == '}');
    }
    return NULL;
}

static void put_answer(const char *question, bool printed) {
    const char *ask = value_of(question, "\"ask\""), *text = value_of(question, "\"path\"");
    const char *j = value_of(question, "\"j\""), *i = value_of(question, "\"i\"");
    const char *children = "\"children\"";
    if (!ask || strncmp(ask, children, strlen(children)) != 0 || !text || !*text || !j || !i) {
        put_text("null\n");
        return;
    }
    Path path = read_path(text + 1);
    put_text("[");
    put_production(&path, (Climb){1, 0}, printed);
    put_production(&path, (Climb){atol(j), atol(i)}, printed);
    if (reply.text[reply.length - 1] == ',') reply.length--; /* JSON allows no last comma. */
    put_text("]\n");
}

int main(int argc, char **argv) {
    bool printed = argc == 2 && strcmp(argv[1], "printed") == 0;
    if (argc > 1 && !printed) {
        fputs("usage: program [printed]\n", stderr);
        return EXIT_FAILURE;
    }
    setvbuf(stdout, NULL, _IONBF, 0); /* Each reply leaves at once, and in one write. */
    char *line = NULL;
    for (size_t room = 0; getline(&line, &room, stdin) > 0; reply.length = 0) {
        put_answer(line, printed);
        fwrite(reply.text, 1, reply.length, stdout);
    }
    free(line);
    free(reply.text);
    return EXIT_SUCCESS;
}
