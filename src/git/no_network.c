/* Stands in for the members of libgit2.a that bring in TLS, SSH and Kerberos. pincer never uses
 * the network, and loading those libraries and the CA bundle costs ten times the rest of a run.
 * These are libgit2's internal names, so the build uses this file only if a probe works with it.
 * Only the two initialisers are ever called. */
#define RETURNS(result, name)                                                                      \
    int name(void);                                                                                \
    int name(void)                                                                                 \
    {                                                                                              \
        return result;                                                                             \
    }

enum { READY = 0, UNSUPPORTED = -1 };

RETURNS(READY, git_mbedtls_stream_global_init)
RETURNS(READY, git_transport_ssh_global_init)
RETURNS(UNSUPPORTED, git_mbedtls__set_cert_location)
RETURNS(UNSUPPORTED, git_mbedtls_stream_new)
RETURNS(UNSUPPORTED, git_mbedtls_stream_wrap)
RETURNS(UNSUPPORTED, git_smart_subtransport_ssh)
RETURNS(UNSUPPORTED, git_http_auth_negotiate)
