import type { Table } from '../library';

/**
 * Arithmetic and compiler built-ins. A domain or range error may set errno, but code that is handling another
 * error does not run into one. `log` is left out, as it is many a project's logger.
 */
export const ARITHMETIC: Table = {
  'math.h': `
    acos acosf acosl asin asinf asinl atan atanf atanl atan2 atan2f atan2l cos cosf cosl sin sinf sinl tan () pure
    tanf tanl acosh acoshf acoshl asinh asinhf asinhl atanh atanhf atanhl cosh coshf coshl sinh sinhf sinhl () pure
    tanh tanhf tanhl exp expf expl exp2 exp2f exp2l expm1 expm1f expm1l log10 log10f log10l log1p log1pf () pure
    log1pl log2 log2f log2l logb logbf logbl ilogb ilogbf ilogbl pow powf powl sqrt sqrtf sqrtl cbrt cbrtf () pure
    cbrtl hypot hypotf hypotl erf erff erfl erfc erfcf erfcl lgamma lgammaf lgammal tgamma tgammaf tgammal () pure
    fabs fabsf fabsl ceil ceilf ceill floor floorf floorl trunc truncf truncl round roundf roundl lround () pure
    lroundf lroundl llround llroundf llroundl rint rintf rintl lrint lrintf lrintl llrint llrintf llrintl () pure
    nearbyint nearbyintf nearbyintl fmod fmodf fmodl remainder remainderf remainderl copysign copysignf () pure
    copysignl nextafter nextafterf nextafterl fdim fdimf fdiml fmax fmaxf fmaxl fmin fminf fminl fma fmaf fmal () pure
    ldexp ldexpf ldexpl scalbn scalbnf scalbnl () pure
    frexp frexpf frexpl modf modff modfl (_, modify) pure
    isnan isinf isfinite isnormal signbit fpclassify (_) pure`,
  'endian.h': `
    htobe16 htobe32 htobe64 htole16 htole32 htole64 be16toh be32toh be64toh le16toh le32toh le64toh (_) pure`,
  'byteswap.h': `
    bswap_16 bswap_32 bswap_64 (_) pure`,
  'stddef.h': `
    __builtin_unreachable __builtin_trap __assert_fail () aborts
    __builtin_abort () aborts
    __builtin_bswap16 __builtin_bswap32 __builtin_bswap64 __builtin_clz __builtin_clzl __builtin_clzll (_) pure
    __builtin_ctz __builtin_ctzl __builtin_ctzll __builtin_ffs __builtin_ffsl __builtin_ffsll (_) pure
    __builtin_popcount __builtin_popcountl __builtin_popcountll __builtin_parity __builtin_isnan (_) pure
    __builtin_isinf (_) pure
    __builtin_constant_p __builtin_object_size __builtin_dynamic_object_size __builtin_prefetch (_) pure
    __builtin_return_address __builtin_frame_address (_) pure
    __builtin_add_overflow __builtin_sub_overflow __builtin_mul_overflow (_, _, modify) pure
    __builtin_va_start __builtin_va_end __builtin_va_copy () pure
    __builtin_alloca (size) pure
    __builtin_memcpy __builtin_memmove (in+modify+alias, in, size) pure
    __builtin_memset (in+modify+alias, _, size) pure
    __builtin_memcmp __builtin_strcmp (in, in) pure
    __builtin_strlen (in) pure`,
};
