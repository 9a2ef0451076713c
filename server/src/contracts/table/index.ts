import type { Table } from '../library';
import { ARITHMETIC } from './arithmetic';
import { BOUNDS_CHECKED } from './bounds-checked';
import { DIAGNOSTICS } from './diagnostics';
import { FILES } from './files';
import { KERNEL } from './kernel';
import { MICROSOFT } from './microsoft';
import { NETWORK } from './network';
import { PROCESSES } from './processes';
import { STDIO } from './stdio';
import { STDLIB } from './stdlib';
import { STRINGS } from './strings';
import { THREADS } from './threads';
import { TIME } from './time';
import { UNISTD } from './unistd';
import { USERS } from './users';

export const TABLES: readonly Table[] = [
  STDIO,
  STDLIB,
  STRINGS,
  UNISTD,
  FILES,
  PROCESSES,
  USERS,
  TIME,
  NETWORK,
  THREADS,
  KERNEL,
  DIAGNOSTICS,
  ARITHMETIC,
  BOUNDS_CHECKED,
  MICROSOFT,
];
