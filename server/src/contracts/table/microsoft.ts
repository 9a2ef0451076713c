import type { Table } from '../library';

/** The Microsoft C runtime's own names. */
export const MICROSOFT: Table = {
  'stdio.h': `
    _wfopen _fsopen _wfsopen (in, mode) pointer check opens-stream
    _wfreopen (_, mode, handle+keep) pointer check
    _fdopen _wfdopen (adopt, mode) pointer check opens-stream
    _popen _wpopen (in, mode) pointer check opens-pipe
    _pclose (close+in) any-or-minus-one
    _fileno (handle+alias) pure
    _fseeki64 (handle+flush, size) status check seeks
    _ftelli64 (handle) count check-use tells
    _fread_nolock (in, size, count, read) items check
    _fwrite_nolock (in, size, count, write) items check-write buffered
    _fflush_nolock (flush) status check-close
    _fclose_nolock (close+in) status check-close
    _snprintf _vsnprintf _snwprintf _vsnwprintf (in+modify, size, format) negative spares-errno
    _scprintf _vscprintf (format) negative spares-errno
    _wremove _unlink _wunlink (in+path) status
    _wrename (in, in) status check
    _tempnam _wtempnam (_, _) pointer check-use
    _wperror (text) reads-errno stderr logs`,
  'io.h': `
    _open _wopen _sopen _wsopen (in, mode) descriptor check opens-descriptor
    _creat _wcreat (in) descriptor check opens-descriptor
    _sopen_s _wsopen_s (modify, in, mode) nonzero
    _read (read, in+modify, count) count check
    _write (write, in, count) count check-write
    _close (close) status check-close
    _commit (sync) status check-close
    _lseek _lseeki64 (handle) count check seeks tells
    _tell _telli64 _filelength _filelengthi64 (handle) count check-use
    _chsize (handle) status check
    _chsize_s (handle) nonzero check
    _dup (handle) descriptor check-use opens-socket copies
    _dup2 (handle, keep) status copies
    _pipe (out) status check opens-pair
    _access _waccess _chmod _wchmod (in) status
    _access_s _waccess_s _mktemp_s _wmktemp_s (in) nonzero
    _locking (handle+keep) status
    _setmode (handle) count
    _get_osfhandle (handle+keep) any-or-minus-one
    _open_osfhandle (keep, mode) descriptor
    _findfirst _wfindfirst _findfirst64 (in, out) any-or-minus-one check-use
    _findnext _wfindnext _findnext64 (_, modify) status
    _findclose (_) status
    _isatty (_)
    _umask () pure`,
  'direct.h': `
    _chdir _wchdir (in) status check
    _chdrive (_) status check
    _mkdir _wmkdir (in) status
    _rmdir _wrmdir (in+path) status
    _getcwd _wgetcwd (modify) pointer check`,
  'sys/stat.h': `
    _stat _stat64 _stati64 _wstat _wstat64 _wstati64 (in, out) status check
    _fstat _fstat64 _fstati64 (handle, out) status check`,
  'sys/utime.h': `
    _utime _wutime (in) status`,
  'process.h': `
    _spawnl _spawnlp _spawnv _spawnve _spawnvp _spawnvpe _wspawnv _wspawnvp (_, in) any-or-minus-one
    _execl _execlp _execv _execve _execvp _wexecv _wexecvp (in) status execs
    _cwait (modify, _) any-or-minus-one
    _beginthread (keep, _, keep) any-or-minus-one
    _beginthreadex (_, _, keep, keep) zero
    _getpid () pure`,
  'stdlib.h': `
    _fullpath _wfullpath (modify, in, size) pointer check
    _putenv _wputenv (in) status spares-errno
    _wgetenv (in) pure
    _wsystem (_) any-or-minus-one
    _strtoi64 _strtoui64 _wcstoi64 _wcstoui64 (in, modify) any zero-errno spares-errno
    _atoi64 _wtoi _wtol _wtoi64 (in) pure`,
  'malloc.h': `
    _aligned_malloc (size, _) pointer check-alloc
    _aligned_realloc _recalloc (free, size) pointer check-alloc
    _aligned_free (free) pure
    _alloca (size) pure`,
  'string.h': `
    _strdup _wcsdup (in) pointer check-alloc
    _stricmp _strnicmp _wcsicmp _wcsnicmp (in, in) pure`,
};
