import type { Table } from '../library';

/** Sockets, addresses, name look-up, and waiting for descriptors. */
export const NETWORK: Table = {
  'sys/socket.h': `
    socket () descriptor check opens-socket
    socketpair (_, _, _, out) status check opens-pair
    accept (handle) descriptor check opens-socket blocks
    bind (handle) status check
    listen (handle) status check serves
    connect (handle) status check blocks
    setsockopt getsockopt getsockname getpeername shutdown (handle) status
    recv (read, in+modify, count) count check blocks
    recvfrom (read, in+modify, count) count check blocks takes-datagram
    recvmsg (read, in) count check blocks takes-datagram
    send (write, in, count) count check-write blocks
    sendto (write, in, count) count check-write blocks sends-datagram
    sendmsg (write, in) count check-write blocks
    accept4 (handle) descriptor check opens-socket blocks
    recvmmsg (read, in) count check blocks
    sendmmsg (write, in) count check-write blocks
    sockatmark (handle) count
    CMSG_FIRSTHDR CMSG_NXTHDR CMSG_DATA CMSG_LEN CMSG_SPACE CMSG_ALIGN (_) pure`,
  'poll.h': `
    poll (keep) count blocks waits-for-descriptors
    ppoll (keep) count blocks waits-for-descriptors`,
  'sys/select.h': `
    select () count blocks waits-for-descriptors
    FD_ZERO FD_ISSET () pure
    FD_SET FD_CLR (keep) pure
    pselect () count blocks waits-for-descriptors`,
  'arpa/inet.h': `
    htonl htons ntohl ntohs inet_ntoa () pure
    inet_pton (_, in, in+modify) count spares-errno
    inet_ntop (_, in, in+modify, size) pointer spares-errno
    inet_aton (in, modify) zero never-negative no-errno
    inet_addr inet_network (in) pure`,
  'netdb.h': `
    getaddrinfo (_, _, _, out) nonzero no-errno spoils-errno check
    getnameinfo () nonzero no-errno
    freeaddrinfo () pure
    gai_strerror () pure explains
    gethostbyname gethostbyname2 gethostbyaddr (in) pointer no-errno spoils-errno check-use sets-h-errno
    getnetbyname (in) pointer no-errno spoils-errno check-use
    getservbyname getprotobyname (in) pointer no-errno spoils-errno check-use
    getservbyport getprotobynumber getnetbyaddr () pointer no-errno spoils-errno check-use
    gethostent getnetent getservent getprotoent () pointer no-errno spoils-errno check-use
    hstrerror () pure explains
    herror (text) stderr logs`,
  'net/if.h': `
    if_nametoindex (in) zero never-negative
    if_indextoname (_, out) pointer check-use
    if_nameindex () pointer check
    if_freenameindex (free) pure`,
  'ifaddrs.h': `
    getifaddrs (out) status check
    freeifaddrs (free) pure`,
};
