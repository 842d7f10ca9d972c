//! Running one benchmark with each backend and filter that is built in.

/// Benchmarks `function::<K>(bencher, size)` at each of the sizes.
macro_rules! by_kernel {
    ($function:ident, $sizes:expr) => {
        #[divan::bench_group(max_time = 0.5)]
        mod $function {
            use zeroset::number;

            by_kernel!(@ num_ball, $function, $sizes, number::BigInt, number::Ball);
            by_kernel!(@ num_none, $function, $sizes, number::BigInt, number::NoFilter);
            #[cfg(feature = "malachite")]
            by_kernel!(@ malachite_ball, $function, $sizes, number::MalachiteInteger, number::Ball);
            #[cfg(all(feature = "inari", any(target_arch = "aarch64", all(target_feature = "avx", target_feature = "fma"))))]
            by_kernel!(@ num_inari, $function, $sizes, number::BigInt, number::InariFilter);
        }
    };
    (@ $name:ident, $function:ident, $sizes:expr, $integer:ty, $filter:ty) => {
        #[divan::bench(args = $sizes)]
        fn $name(bencher: divan::Bencher, size: usize) {
            super::$function::<zeroset::real::Standard<$integer, $filter>>(bencher, size);
        }
    };
}
