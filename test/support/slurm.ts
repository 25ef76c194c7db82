// A one-node Slurm on loopback, with its own munge key, socket and state, all inside one folder.
import { spawn, spawnSync } from 'node:child_process';
import { randomBytes } from 'node:crypto';
import { existsSync, mkdirSync, writeFileSync } from 'node:fs';
import { createServer } from 'node:net';
import { hostname, userInfo } from 'node:os';
import { join } from 'node:path';
import { until } from './long-runs.js';
import { findProgram } from './programs.js';

export const hasSlurm = ['munged', 'slurmctld', 'slurmd', 'sbatch', 'sinfo', 'squeue'].every((name) =>
  findProgram(name),
);

function freePort() {
  return new Promise((resolve) => {
    const server = createServer().listen(0, '127.0.0.1', () => {
      const { port } = server.address() as any;
      server.close(() => resolve(port));
    });
  });
}

export async function startSlurm(folder) {
  const at = (name) => join(folder, name);
  for (const name of ['state', 'spool']) mkdirSync(at(name), { recursive: true });
  writeFileSync(at('munge.key'), randomBytes(128), { mode: 0o600 });
  const { username } = userInfo();
  const settings = `ClusterName=test
SlurmctldHost=${hostname().split('.')[0]}(127.0.0.1)
SlurmctldPort=${await freePort()}
SlurmdPort=${await freePort()}
SlurmUser=${username}
SlurmdUser=${username}
AuthInfo=socket=${at('munge.socket')}
CommunicationParameters=NoCtldInAddrAny,NoInAddrAny
StateSaveLocation=${at('state')}
SlurmdSpoolDir=${at('spool')}
SlurmctldPidFile=${at('slurmctld.pid')}
SlurmdPidFile=${at('slurmd.pid')}
SlurmctldLogFile=${at('slurmctld.log')}
SlurmdLogFile=${at('slurmd.log')}
ProctrackType=proctrack/linuxproc
TaskPlugin=task/none
JobAcctGatherType=jobacct_gather/none
MpiDefault=none
MailProg=/bin/true
SelectType=select/cons_tres
SelectTypeParameters=CR_CPU
SchedulerParameters=batch_sched_delay=0,sched_interval=1
SlurmdParameters=config_overrides
ReturnToService=2
NodeName=node NodeHostname=localhost NodeAddr=127.0.0.1 CPUs=2
PartitionName=main Nodes=node Default=YES State=UP
`;
  writeFileSync(at('slurm.conf'), settings);
  const env = { ...process.env, SLURM_CONF: at('slurm.conf') };
  const daemons = [];
  const launch = (name, ...args) => daemons.push(spawn(findProgram(name), args, { env, stdio: 'ignore' }));
  const ask = (name, ...args) =>
    spawnSync(findProgram(name), args, { env, encoding: 'utf8', timeout: 20_000 }).stdout.trim();
  const stop = () => daemons.forEach((daemon) => daemon.kill('SIGKILL'));
  try {
    const files = ['key', 'pid', 'seed', 'log'].map((kind) => `--${kind}-file=${at(`munge.${kind}`)}`);
    launch('munged', '--foreground', '--force', `--socket=${at('munge.socket')}`, ...files);
    await until(() => existsSync(at('munge.socket')), 20);
    launch('slurmctld', '-D');
    launch('slurmd', '-D', '-N', 'node');
    await until(() => ask('sinfo', '-h', '-o', '%t') === 'idle', 60);
  } catch (error) {
    stop();
    throw error;
  }
  const queue = () => ask('squeue', '-h', '-o', '%i');
  return { env, stop, queue, isIdle: () => queue() === '' };
}
