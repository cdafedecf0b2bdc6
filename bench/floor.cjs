// floor.c in Node: floor.cjs N J DIRECTORY. It makes the system calls that argvet's guarantees need, and loads, schedules
// and reports nothing. So its processor time is the least that a runner in Node can take for this work.
const koffi = require(`@koromix/koffi-linux-${process.arch}`);

const [total, width] = process.argv.slice(2, 4).map(Number);
const parent = process.argv[4];
const libc = koffi.load(null);
const bind = (name, ...parameters) => libc.func(name, "int", parameters);
const POINTER = "void *";
const mkdir = bind("mkdir", "str", "int");
const rmdir = bind("rmdir", "str");
const pipe2 = bind("pipe2", POINTER, "int");
const close = bind("close", "int");
const read = bind("read", "int", POINTER, "size_t");
const write = bind("write", "int", POINTER, "size_t");
const kill = bind("kill", "int", "int");
const waitid = bind("waitid", "int", "int", POINTER, "int");
const syscall = bind("syscall", "long", "long", "long");
const epollControl = bind("epoll_ctl", "int", "int", "int", POINTER);
const epollWait = bind("epoll_wait", "int", POINTER, "int", "int");
const spawn = bind("posix_spawn", POINTER, "str", POINTER, POINTER, "str *", "str *");
const initActions = bind("posix_spawn_file_actions_init", POINTER);
const destroyActions = bind("posix_spawn_file_actions_destroy", POINTER);
const addDup = bind("posix_spawn_file_actions_adddup2", POINTER, "int", "int");
const addChdir = bind("posix_spawn_file_actions_addchdir_np", POINTER, "str");

const [CLOEXEC, SETSID, PIDFD_OPEN, P_PID, WEXITED, SIGKILL] = [0x80000, 0x80, 434, 1, 4, 9];
const [READABLE, ADD, DELETE, SI_STATUS] = [1, 1, 2, 6];
const [STRIDE, DATA] = process.arch === "x64" ? [3, 1] : [4, 2];

const words = (count) => new Int32Array(new ArrayBuffer(4 * count));
const [attributes, pair, event, events, info] = [256, 2, 4, 64 * STRIDE, 32].map(words);
const chunk = Buffer.alloc(4096);
const variables = [...Object.entries(process.env).map(([name, value]) => `${name}=${value}`), null];
bind("posix_spawnattr_init", POINTER)(attributes);
bind("posix_spawnattr_setflags", POINTER, "short")(attributes, SETSID);
const watcher = bind("epoll_create1", "int")(CLOEXEC);
const owners = [];
let [started, ended, passed] = [0, 0, 0];

function pipe() {
  pipe2(pair, CLOEXEC);
  return [pair[0], pair[1]];
}

function watch(fd, job) {
  owners[fd] = job;
  event[0] = READABLE;
  event[DATA] = fd;
  epollControl(watcher, ADD, fd, event);
}

function launch(job) {
  const base = `${parent}/${started}`;
  job.input = `line ${started++}\n`;
  job.directories = [base, `${base}/test`, `${base}/home`, `${base}/tmp`];
  for (const path of job.directories) mkdir(path, 0o755);
  const [stdin, stdout, stderr] = [pipe(), pipe(), pipe()];
  write(stdin[1], Buffer.from(job.input), job.input.length);
  close(stdin[1]);
  const given = [stdin[0], stdout[1], stderr[1]];
  initActions(job.actions);
  given.forEach((fd, as) => addDup(job.actions, fd, as));
  addChdir(job.actions, job.directories[1]);
  spawn.async(job.pid, "/bin/cat", job.actions, attributes, ["cat", null], variables, (error, errno) => {
    if (error || errno !== 0) throw new Error("no cat");
    destroyActions(job.actions);
    for (const fd of given) close(fd);
    job.output = "";
    job.open = 3;
    job.pidfd = syscall(PIDFD_OPEN, job.pid[0], 0);
    for (const fd of [stdout[0], stderr[0], job.pidfd]) watch(fd, job);
  });
}

function conclude(job) {
  kill(-job.pid[0], SIGKILL);
  waitid(P_PID, job.pid[0], info, WEXITED);
  if (info[SI_STATUS] === 0 && job.output === job.input) passed++;
  for (const path of job.directories.reverse()) rmdir(path);
  if (started < total) launch(job);
  if (++ended < total) return;
  require("node:fs").writeSync(1, `${passed} passed, ${total - passed} failed\n`);
  handle.close();
}

function dispatch() {
  const count = epollWait(watcher, events, 64, 0);
  for (let at = 0; at < count * STRIDE; at += STRIDE) {
    const fd = events[at + DATA];
    const job = owners[fd];
    const got = fd !== job.pidfd && events[at] & READABLE ? read(fd, chunk, chunk.length) : 0;
    if (got > 0) job.output += chunk.toString("latin1", 0, got);
    else {
      epollControl(watcher, DELETE, fd, null);
      close(fd);
      if (--job.open === 0) conclude(job);
    }
  }
}

const handle = koffi.node.poll(watcher, { readable: true }, () => setImmediate(dispatch));
while (started < Math.min(width, total)) launch({ actions: words(64), pid: words(1) });
