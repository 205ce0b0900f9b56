"""A real SLURM of one node, whose settings, key, socket and state all lie in one folder."""

import contextlib
import os
import pathlib
import pwd
import shutil
import socket
import subprocess
import tempfile
import time

SETTINGS = """\
ClusterName=local
SlurmctldHost={host}(127.0.0.1)
SlurmUser={user}
SlurmdUser={user}
SlurmctldPort={ports[0]}
SlurmdPort={ports[1]}
CommunicationParameters=NoCtldInAddrAny,NoInAddrAny
AuthType=auth/munge
CredType=cred/munge
AuthInfo=socket={folder}/munge.socket
StateSaveLocation={folder}/state
SlurmdSpoolDir={folder}/spool
SlurmctldPidFile={folder}/slurmctld.pid
SlurmdPidFile={folder}/slurmd.pid
TmpFS={folder}
PlugStackConfig={folder}/plugstack.conf
ProctrackType=proctrack/linuxproc
TaskPlugin=task/none
JobAcctGatherType=jobacct_gather/none
SelectType=select/cons_tres
SelectTypeParameters=CR_CPU
MailProg=/bin/true
ReturnToService=2
KillWait=10
SlurmdParameters=config_overrides
SchedulerParameters=batch_sched_delay=0,sched_interval=1,sched_min_interval=0,bf_interval=1
NodeName=node NodeHostname={host} NodeAddr=127.0.0.1 CPUs=2 RealMemory=1000
PartitionName=all Nodes=ALL Default=YES MaxTime=INFINITE State=UP
"""

# The daemons are in sbin, which is on root's PATH only.
PATH = f"{os.environ['PATH']}:/usr/sbin:/sbin"


def is_installed():
    return all(shutil.which(name, path=PATH) for name in ("munged", "slurmctld", "slurmd", "sbatch"))


def free_ports():
    with socket.socket() as one, socket.socket() as other:
        one.bind(("127.0.0.1", 0))
        other.bind(("127.0.0.1", 0))
        return one.getsockname()[1], other.getsockname()[1]


def stop(process):
    process.terminate()
    try:
        process.wait(timeout=20)
    except subprocess.TimeoutExpired:
        process.kill()
        process.wait()


class Slurm:
    def __init__(self, folder, environment):
        self.folder = folder
        # Nothing of a cluster that the tests may be running on must leak in.
        foreign = ("SLURM", "SBATCH", "SRUN", "SQUEUE", "SINFO", "SCANCEL", "SCONTROL")
        self.environment = {
            name: value for name, value in environment.items() if not name.startswith(foreign)
        }
        self.environment.update(PATH=PATH, SLURM_CONF=str(folder / "slurm.conf"))

    def __call__(self, *command, check=True):
        done = subprocess.run(command, env=self.environment, capture_output=True, text=True, timeout=60)
        assert done.returncode == 0 or not check, f"{command}: {done.stderr}"
        return done.stdout.strip()

    def state(self, job):
        return self("squeue", "--noheader", "--states=all", f"--jobs={job}", "--format=%T")

    def wait(self, condition, what, seconds=180):
        give_up = time.monotonic() + seconds
        while not condition():
            assert time.monotonic() < give_up, f"no {what} within {seconds} s\n{self.logs()}"
            time.sleep(0.1)

    def logs(self):
        return "\n".join(f"{log}:\n{log.read_text()[-2000:]}" for log in self.folder.glob("*.log"))

    def start(self, stack, *command):
        with open(self.folder / f"{command[0]}.log", "w") as log:
            process = subprocess.Popen(
                command,
                cwd=self.folder,
                env=self.environment,
                stdin=subprocess.DEVNULL,
                stdout=log,
                stderr=log,
            )
        stack.callback(stop, process)

    def cancel_all(self):
        jobs = self("squeue", "--noheader", "--format=%F").split()
        if jobs:
            self("scancel", *jobs)
        self.wait(lambda: not self("squeue", "--noheader"), "end of the jobs")


@contextlib.contextmanager
def running(environment):
    with contextlib.ExitStack() as stack:
        # Not under pytest's own folder: the path of a socket must be short, and open to all for munged.
        folder = pathlib.Path(stack.enter_context(tempfile.TemporaryDirectory(prefix="slurm-", dir="/tmp")))
        folder.chmod(0o711)
        for name in ("state", "spool"):
            (folder / name).mkdir()
        host, user = socket.gethostname().split(".")[0], pwd.getpwuid(os.getuid()).pw_name
        settings = SETTINGS.format(host=host, user=user, ports=free_ports(), folder=folder)
        (folder / "slurm.conf").write_text(settings)
        slurm = Slurm(folder, environment)
        slurm("mungekey", "--create", f"--keyfile={folder}/munge.key")
        files = [f"--{name}-file={folder}/munge.{name}" for name in ("key", "pid", "seed")]
        slurm.start(stack, "munged", "--foreground", f"--socket={folder}/munge.socket", *files)
        slurm.wait((folder / "munge.socket").exists, "munged", 30)
        slurm.start(stack, "slurmctld", "-D", "-c")
        slurm.start(stack, "slurmd", "-D", "-N", "node")
        slurm.wait(
            lambda: slurm("sinfo", "--noheader", "--format=%T", check=False) == "idle", "idle node", 60
        )
        stack.callback(slurm.cancel_all)
        yield slurm
