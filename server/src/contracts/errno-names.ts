/** Errors 1 to 34, in order. Unix systems and Windows agree on these numbers, but for 11. */
const CLASSIC = `
  EPERM The operation is reserved for the owner or for a privileged process.
  ENOENT A file, or a directory on the way to it, does not exist.
  ESRCH No process or thread has that id.
  EINTR A signal arrived while the call was waiting. Nothing is wrong, and the call can usually be repeated.
  EIO A device or file system failed to move the data.
  ENXIO The device or address behind the file is absent.
  E2BIG The arguments and environment, or a result, exceed the room for them.
  ENOEXEC The file is in no format that the system can run.
  EBADF The descriptor is not open, or not open for this kind of access.
  ECHILD There is no such child process to wait for.
  EAGAIN The call would have to wait, or a resource has run out for now. A later try may succeed.
  ENOMEM Memory or address space has run out.
  EACCES The permissions of a file, or of a directory on the way to it, forbid the access.
  EFAULT A pointer argument leads outside the memory of the process.
  ENOTBLK The operation needs a block device, and was given another kind of file.
  EBUSY Something else is using the resource.
  EEXIST Something of that name is already there.
  EXDEV The link or rename would cross from one file system to another.
  ENODEV The device does not exist, or cannot do this.
  ENOTDIR A name that must be a directory is something else.
  EISDIR The name is a directory, and the operation needs another kind of file.
  EINVAL An argument, or a combination of arguments, makes no sense for this call.
  ENFILE The whole system has reached its limit of open files.
  EMFILE This process has reached its limit of open descriptors.
  ENOTTY The descriptor is not a terminal, or does not know this control request.
  ETXTBSY A running program cannot be written to, nor a file run while it is being written.
  EFBIG The file would grow past the limit of the file system or the process.
  ENOSPC The device is full.
  ESPIPE A pipe, socket or terminal has no position to seek to.
  EROFS The file system is mounted for reading only.
  EMLINK The file has as many hard links as it can have.
  EPIPE Nobody is left to read from the pipe or socket. SIGPIPE comes first, unless it is ignored.
  EDOM The mathematical function is not defined for this argument.
  ERANGE The result does not fit its type, or the buffer given for it.`;

/** The rest of POSIX's, present and past. */
const POSIX = `
  EADDRINUSE Another socket is bound to that address.
  EADDRNOTAVAIL The address is not one of this machine's, or no local port is free.
  EAFNOSUPPORT The address family is unknown, or does not suit the socket.
  EALREADY An earlier attempt, usually to connect, has not finished yet.
  EBADMSG A message or stored data is malformed.
  ECANCELED The operation was called off before it finished.
  ECONNABORTED The connection was dropped on this side, often before it was accepted.
  ECONNREFUSED Nothing listens at that address.
  ECONNRESET The peer dropped the connection abruptly.
  EDEADLK Waiting for the lock would never end.
  EDESTADDRREQ The socket is not connected, and no destination was given.
  EDQUOT The user's share of the disk is used up.
  EHOSTUNREACH No route leads to the host.
  EIDRM The message queue, semaphore set or shared memory was removed meanwhile.
  EILSEQ The bytes are no character in this encoding, or the character has no bytes in it.
  EINPROGRESS The operation, usually a non-blocking connect, has begun and will finish later.
  EISCONN The socket already has a peer.
  ELOOP The path passes too many symbolic links, or ends in one that must not be followed.
  EMSGSIZE The message is too large to go in one piece, or the buffer too small to take one.
  EMULTIHOP The path would pass through several remote machines.
  ENAMETOOLONG The path, or one name in it, is over the length limit.
  ENETDOWN The local network interface is not running.
  ENETRESET The network broke the connection.
  ENETUNREACH No route leads to the network.
  ENOBUFS The kernel has run out of buffers.
  ENODATA There is nothing to read. On Linux, also: the extended attribute does not exist.
  ENOLCK The system can grant no more locks.
  ENOLINK The connection to a remote machine is gone.
  ENOMSG The queue holds no message of the wanted type.
  ENOPROTOOPT The protocol has no such socket option.
  ENOSR STREAMS has run out of resources.
  ENOSTR The descriptor is not a STREAMS device.
  ENOSYS This system does not provide the call.
  ENOTCONN The socket has no peer.
  ENOTEMPTY The directory still has entries.
  ENOTRECOVERABLE A robust mutex was given up after its owner died, and cannot be used again.
  ENOTSOCK The descriptor is something other than a socket.
  ENOTSUP The request is valid, but this system or object cannot do it. It may equal EOPNOTSUPP.
  EOPNOTSUPP This kind of socket or file cannot do the operation. It may equal ENOTSUP.
  EOVERFLOW A value, such as a file's size, does not fit the type that must hold it.
  EOWNERDEAD The owner of a robust mutex died. The caller now holds it, and must repair what it guards.
  EPROTO The other side broke the protocol.
  EPROTONOSUPPORT The protocol is unknown in this address family.
  EPROTOTYPE The protocol does not go with this type of socket.
  ESOCKTNOSUPPORT The type of socket is unknown in this address family.
  ESTALE The file, usually on NFS, was removed or replaced behind its handle.
  ETIME A timer ran out during a device request.
  ETIMEDOUT The time allowed passed with no answer.
  EWOULDBLOCK The descriptor is non-blocking, and the call would have to wait. It may equal EAGAIN.`;

const LINUX_AND_BSD = `
  EHOSTDOWN The host is known not to be running.
  EPFNOSUPPORT The protocol family is not built into this system.
  EREMOTE The object is on another machine.
  ESHUTDOWN This direction of the socket has been shut down.
  ETOOMANYREFS Too many references are held, such as descriptors in transit over a socket.
  EUSERS A table of users, such as that of quotas, is full.`;

const LINUX = `
  EADV A clash over an advertised resource of System V's remote file sharing.
  EBADE An exchange is invalid. Drivers give it meanings of their own.
  EBADFD The descriptor is open, but in the wrong state for this.
  EBADR The descriptor of a request is invalid.
  EBADRQC The code of a request is unknown.
  EBADSLT The slot does not exist.
  EBFONT A font file is malformed.
  ECHRNG The channel number is beyond those that exist.
  ECOMM The link failed while sending.
  EDEADLOCK Another name for EDEADLK on most architectures.
  EDOTDOT A path left a mount of System V's remote file sharing.
  EHWPOISON The hardware found the memory page corrupt.
  EISNAM The file is a XENIX named file.
  EKEYEXPIRED The key is past its lifetime.
  EKEYREJECTED The key or signature was not accepted.
  EKEYREVOKED The key has been withdrawn.
  EL2HLT The link layer has stopped.
  EL2NSYNC The link layer is out of step.
  EL3HLT The network layer has stopped.
  EL3RST The network layer was reset.
  ELIBACC A shared library that the program needs cannot be opened.
  ELIBBAD A shared library or program interpreter is damaged.
  ELIBEXEC A shared library was run as if it were a program.
  ELIBMAX The program needs more shared libraries than are allowed.
  ELIBSCN The library section of an a.out file is damaged.
  ELNRNG The link number is beyond those that exist.
  EMEDIUMTYPE The drive holds the wrong kind of medium.
  ENAVAIL XENIX semaphores have run out.
  ENOANO No anode is free. Drivers give it meanings of their own.
  ENOCSI No CSI structure is free.
  ENOKEY The key that is needed is in no keyring.
  ENOMEDIUM The drive is empty.
  ENONET This machine is not attached to the network.
  ENOPKG An optional part of the system is missing.
  ENOTNAM The file is not a XENIX named file.
  ENOTUNIQ The name is used more than once on the network.
  EREMCHG The peer has a new address.
  EREMOTEIO A transfer failed at the far end, or on a device's bus.
  ERESTART The kernel means to repeat the interrupted call. Programs should not see it.
  ERFKILL The radio is switched off.
  ESRMNT A mount of System V's remote file sharing failed.
  ESTRPIPE A STREAMS pipe failed. For sound devices: the stream is suspended.
  EUCLEAN The file system is corrupt and needs a check.
  EUNATCH No driver is attached for the protocol.
  EXFULL An exchange has no room left.`;

const BSD = `
  EAUTH The credentials for an NFS mount were refused.
  EBADRPC A remote procedure call was malformed.
  ECAPMODE The process is in capability mode, which forbids the call.
  EDOOFUS The kernel caught its caller misusing an interface.
  EFTYPE The file is of the wrong kind or format for this.
  EINTEGRITY A checksum or a cross-check showed the data to be corrupt.
  EIPSEC IPsec could not process the packet.
  ENEEDAUTH An NFS mount needs credentials.
  ENOATTR The extended attribute does not exist.
  ENOTCAPABLE The descriptor lacks the capability right for this.
  EPROCLIM The user has as many processes as allowed.
  EPROCUNAVAIL The remote program has no such procedure.
  EPROGMISMATCH The remote program is not offered in that version.
  EPROGUNAVAIL The remote host does not offer that program.
  ERPCMISMATCH The two sides speak different versions of RPC.`;

const MACOS = `
  EBADARCH The program has no code for this processor.
  EBADEXEC The program or shared library is invalid.
  EBADMACHO The Mach-O file is damaged.
  EDEVERR A device reported trouble, such as a printer with no paper.
  ENOPOLICY No such policy is registered.
  EPWROFF The device has no power.
  EQFULL The interface's queue for output has no room.
  ESHLIBVERS A shared library is not of the version that the program needs.`;

export interface ErrnoName {
  readonly name: string;
  readonly meaning: string;
  /** Where the name is defined, as a phrase. */
  readonly systems: string;
}

function parse(rows: string, systems: string): ErrnoName[] {
  return rows
    .split(/\n +/)
    .slice(1)
    .map((row) => ({ name: row.slice(0, row.indexOf(' ')), meaning: row.slice(row.indexOf(' ') + 1), systems }));
}

const NUMBERED = parse(CLASSIC, 'every Unix system');

export const ERRNO_NAMES: ReadonlyMap<string, ErrnoName> = new Map(
  [
    ...NUMBERED,
    ...parse(POSIX, 'POSIX systems'),
    ...parse(LINUX_AND_BSD, 'Linux, the BSDs and macOS'),
    ...parse(LINUX, 'Linux'),
    ...parse(BSD, 'some or all of the BSDs and macOS'),
    ...parse(MACOS, 'macOS'),
  ].map((entry) => [entry.name, entry]),
);

export function isErrnoName(name: string): boolean {
  return ERRNO_NAMES.has(name);
}

/** The name that an error number has on every platform, if it has one. 11 is EAGAIN on Linux and EDEADLK on BSD. */
export function portableErrnoName(value: number): string | undefined {
  return value === 11 ? undefined : NUMBERED[value - 1]?.name;
}

/** The number that an error has on every platform, if it has one. */
export function portableErrnoNumber(name: string): number | undefined {
  const value = NUMBERED.findIndex((entry) => entry.name === name) + 1;
  return portableErrnoName(value) === name ? value : undefined;
}
