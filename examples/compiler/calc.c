// Compiles lines of arithmetic into code for a stack machine: calc FILE [-o OUTPUT]
#include <ctype.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

static const char *source, *output;
static char text[256], *at;
static int line;
static FILE *out;

static void refuse(const char *wanted) {
  fprintf(stderr, "%s:%d:%d: error: expected %s\n", source, line, (int)(at - text) + 1, wanted);
  if (output) remove(output);
  exit(1);
}

static char next(void) {
  while (*at == ' ') at++;
  return *at;
}

static void sum(void);

static void factor(void) {
  if (isdigit((unsigned char)next())) {
    fprintf(out, "push %ld\n", strtol(at, &at, 10));
    return;
  }
  if (*at != '(') refuse("a number");
  at++;
  sum();
  if (next() != ')') refuse("')'");
  at++;
}

static void product(void) {
  for (factor(); next() == '*'; fputs("mul\n", out)) at++, factor();
}

static void sum(void) {
  for (product(); next() == '+'; fputs("add\n", out)) at++, product();
}

int main(int argc, char **argv) {
  if (argc == 4 && !strcmp(argv[2], "-o")) output = argv[3];
  else if (argc != 2) return fputs("usage: calc FILE [-o OUTPUT]\n", stderr), 2;
  FILE *in = fopen(source = argv[1], "r");
  if (!in) return perror(source), 2;
  if (!(out = output ? fopen(output, "w") : stdout)) return perror(output), 2;
  while ((at = fgets(text, sizeof text, in))) {
    line++;
    sum();
    if (next() && *at != '\n') refuse("an operator");
    fputs("print\n", out);
  }
  return fclose(out) != 0;
}
