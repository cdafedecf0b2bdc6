// Only the work that no runner can avoid, for N tests of `cat`, J at a time: floor N J [DIRECTORY]
// Each test is a process in a session of its own with three pipes; it is fed, read, reaped and compared.
// Given a directory, each test gets three new ones in it, and starts in the first.
#define _GNU_SOURCE
#include <err.h>
#include <fcntl.h>
#include <spawn.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <sys/epoll.h>
#include <sys/resource.h>
#include <sys/stat.h>
#include <sys/wait.h>
#include <unistd.h>

typedef struct job job;
typedef struct { job *owner; int fd; size_t length; char bytes[128]; } stream;
struct job { pid_t pid; int number, streams_left; char input[32]; stream out, err; };

static int watcher;
static posix_spawnattr_t own_session;
static const char *parent;

static const char *directory(job *j, int which) {
  static char path[4096];
  snprintf(path, sizeof path, "%s/%d.%d", parent, j->number, which);
  return path;
}

static void listen_to(job *owner, stream *s, int fd) {
  s->owner = owner, s->fd = fd, s->length = 0;
  struct epoll_event wanted = {EPOLLIN, {.ptr = s}};
  if (epoll_ctl(watcher, EPOLL_CTL_ADD, fd, &wanted)) err(2, "epoll_ctl");
}

static void launch(job *j, int number) {
  int pipes[3][2];
  posix_spawn_file_actions_t plumbing;
  posix_spawn_file_actions_init(&plumbing);
  for (int fd = 0; fd < 3; fd++) {
    if (pipe2(pipes[fd], O_CLOEXEC)) err(2, "pipe2");
    posix_spawn_file_actions_adddup2(&plumbing, pipes[fd][fd > 0], fd);
  }
  j->number = number;
  for (int which = 0; parent && which < 3; which++)
    if (mkdir(directory(j, which), 0755)) err(2, "mkdir");
  if (parent) posix_spawn_file_actions_addchdir_np(&plumbing, directory(j, 0));
  if (posix_spawn(&j->pid, "/bin/cat", &plumbing, &own_session, (char *[]){"cat", NULL}, environ)) errx(2, "no cat");
  posix_spawn_file_actions_destroy(&plumbing);
  for (int fd = 0; fd < 3; fd++) close(pipes[fd][fd > 0]);
  if (write(pipes[0][1], j->input, sprintf(j->input, "line %d\n", number)) < 0) err(2, "write");
  close(pipes[0][1]);
  j->streams_left = 2;
  listen_to(j, &j->out, pipes[1][0]);
  listen_to(j, &j->err, pipes[2][0]);
}

// Whether the stream's job has now said all.
static int drain(stream *s) {
  ssize_t got = read(s->fd, s->bytes + s->length, sizeof s->bytes - s->length);
  if (got > 0) return s->length += got, 0;
  epoll_ctl(watcher, EPOLL_CTL_DEL, s->fd, NULL);
  close(s->fd);
  return --s->owner->streams_left == 0;
}

static int passes(job *j) {
  int status;
  if (waitpid(j->pid, &status, 0) < 0) err(2, "waitpid");
  for (int which = 0; parent && which < 3; which++)
    if (rmdir(directory(j, which))) err(2, "rmdir");
  return !status && j->out.length == strlen(j->input) && !memcmp(j->out.bytes, j->input, j->out.length);
}

int main(int count, char **words) {
  if (count != 3 && count != 4) errx(2, "usage: floor N J [DIRECTORY]");
  parent = words[3];
  int total = atoi(words[1]), width = atoi(words[2]), next = 0, verdicts[2] = {0, 0};
  watcher = epoll_create1(EPOLL_CLOEXEC);
  posix_spawnattr_init(&own_session);
  posix_spawnattr_setflags(&own_session, POSIX_SPAWN_SETSID);
  for (; next < width && next < total; next++) launch(malloc(sizeof(job)), next);
  while (verdicts[0] + verdicts[1] < total) {
    struct epoll_event ready[32];
    for (int left = epoll_wait(watcher, ready, 32, -1), at = 0; at < left; at++) {
      stream *s = ready[at].data.ptr;
      if (!drain(s)) continue;
      verdicts[passes(s->owner)]++;
      if (next < total) launch(s->owner, next++);
    }
  }
  struct rusage used;
  getrusage(RUSAGE_SELF, &used);
  long seconds = used.ru_utime.tv_sec + used.ru_stime.tv_sec, micro = used.ru_utime.tv_usec + used.ru_stime.tv_usec;
  fprintf(stderr, "own time: %ld\n", seconds * 1000 + micro / 1000);
  printf("%d passed, %d failed\n", verdicts[1], verdicts[0]);
  return verdicts[0] > 0;
}
