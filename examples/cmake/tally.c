/* Counts the lines, or with -w the words, of a file or of standard input. */
#include <ctype.h>
#include <stdio.h>
#include <string.h>

int main(int argc, char **argv) {
  int by_word = argc > 1 && strcmp(argv[1], "-w") == 0;
  const char *path = argv[1 + by_word];
  if (path && path[0] == '-') {
    fprintf(stderr, "tally: unknown option %s\n", path);
    return 2;
  }
  FILE *input = path ? fopen(path, "r") : stdin;
  if (!input) {
    perror(path);
    return 1;
  }
  long lines = 0, words = 0;
  for (int c, last = ' '; (c = getc(input)) != EOF; last = c) {
    if (c == '\n') lines++;
    if (isspace(last) && !isspace(c)) words++;
  }
  printf("%ld\n", by_word ? words : lines);
  return 0;
}
