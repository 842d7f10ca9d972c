//! Arithmetic modulo eight primes at once, with AVX2 where the processor has it.

pub(super) const LANES: usize = 8;

/// One word for each of eight primes.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
#[repr(align(32))]
pub(super) struct Lanes(pub [u32; LANES]);

impl Lanes {
    pub const ZERO: Self = Self::splat(0);

    #[inline(always)]
    pub const fn splat(word: u32) -> Self {
        Self([word; LANES])
    }

    #[inline(always)]
    pub fn from_fn(mut word: impl FnMut(usize) -> u32) -> Self {
        let mut lanes = Self::ZERO;
        for lane in 0..LANES {
            lanes.0[lane] = word(lane);
        }
        lanes
    }
}

/// A set of instructions. All give the same results.
pub(super) trait Instructions: Copy {
    /// Calls `work` with the instructions enabled. They reach only the code that is inlined into it.
    fn enable<T>(self, work: impl FnOnce() -> T) -> T;
    fn wrapping_add(self, a: Lanes, b: Lanes) -> Lanes;
    fn wrapping_sub(self, a: Lanes, b: Lanes) -> Lanes;
    fn min(self, a: Lanes, b: Lanes) -> Lanes;
    /// A bit for each lane that is not zero.
    fn nonzero(self, a: Lanes) -> u8;
    /// [`montgomery`] of a sum of products, in each lane.
    fn montgomery<const N: usize>(self, products: [(Lanes, Lanes); N], prime: Lanes, inverse: Lanes) -> Lanes;
}

/// (t − m·p) / 2³² for the m below 2³² that makes it an integer, where `inverse` is 1/p modulo 2³². For t < 2³²·p it
/// lies strictly between −p and p, and wraps if it is negative.
#[inline(always)]
pub(super) const fn montgomery(t: u64, prime: u32, inverse: u32) -> u32 {
    let multiple = (t as u32).wrapping_mul(inverse) as u64 * prime as u64;
    (t.wrapping_sub(multiple) >> 32) as u32
}

/// The inverse of an odd number modulo 2³². It is its own inverse to three bits, and each step doubles them.
#[inline(always)]
pub(super) const fn word_inverse(odd: u32) -> u32 {
    let (mut inverse, mut bits) = (odd, 3);
    while bits < 32 {
        inverse = inverse.wrapping_mul(2u32.wrapping_sub(odd.wrapping_mul(inverse)));
        bits *= 2;
    }
    inverse
}

#[derive(Clone, Copy, Debug)]
pub(super) struct Portable;

impl Instructions for Portable {
    #[inline]
    fn enable<T>(self, work: impl FnOnce() -> T) -> T {
        work()
    }

    #[inline]
    fn wrapping_add(self, a: Lanes, b: Lanes) -> Lanes {
        Lanes::from_fn(|lane| a.0[lane].wrapping_add(b.0[lane]))
    }

    #[inline]
    fn wrapping_sub(self, a: Lanes, b: Lanes) -> Lanes {
        Lanes::from_fn(|lane| a.0[lane].wrapping_sub(b.0[lane]))
    }

    #[inline]
    fn min(self, a: Lanes, b: Lanes) -> Lanes {
        Lanes::from_fn(|lane| a.0[lane].min(b.0[lane]))
    }

    #[inline]
    fn nonzero(self, a: Lanes) -> u8 {
        (0..LANES).fold(0, |bits, lane| bits | u8::from(a.0[lane] != 0) << lane)
    }

    #[inline]
    fn montgomery<const N: usize>(self, products: [(Lanes, Lanes); N], prime: Lanes, inverse: Lanes) -> Lanes {
        Lanes::from_fn(|lane| {
            let sum = products.iter().map(|(a, b)| u64::from(a.0[lane]) * u64::from(b.0[lane])).sum();
            montgomery(sum, prime.0[lane], inverse.0[lane])
        })
    }
}

#[cfg(target_arch = "x86_64")]
impl Instructions for pulp::x86::V3 {
    #[inline(always)]
    fn enable<T>(self, work: impl FnOnce() -> T) -> T {
        self.vectorize(work)
    }

    #[inline(always)]
    fn wrapping_add(self, a: Lanes, b: Lanes) -> Lanes {
        Lanes(pulp::cast(self.avx2._mm256_add_epi32(pulp::cast(a.0), pulp::cast(b.0))))
    }

    #[inline(always)]
    fn wrapping_sub(self, a: Lanes, b: Lanes) -> Lanes {
        Lanes(pulp::cast(self.avx2._mm256_sub_epi32(pulp::cast(a.0), pulp::cast(b.0))))
    }

    #[inline(always)]
    fn min(self, a: Lanes, b: Lanes) -> Lanes {
        Lanes(pulp::cast(self.avx2._mm256_min_epu32(pulp::cast(a.0), pulp::cast(b.0))))
    }

    #[inline(always)]
    fn nonzero(self, a: Lanes) -> u8 {
        let zero = self.avx2._mm256_cmpeq_epi32(pulp::cast(a.0), self.avx._mm256_setzero_si256());
        !self.avx._mm256_movemask_ps(pulp::cast(zero)) as u8
    }

    #[inline(always)]
    fn montgomery<const N: usize>(self, products: [(Lanes, Lanes); N], prime: Lanes, inverse: Lanes) -> Lanes {
        // The multiplier reads the even lanes only; this shuffle copies the odd ones there.
        const ODD: i32 = 0b11_11_01_01;
        let avx = self.avx2;
        let (mut even, mut odd) = (self.avx._mm256_setzero_si256(), self.avx._mm256_setzero_si256());
        for (a, b) in &products {
            let (a, b) = (pulp::cast(a.0), pulp::cast(b.0));
            even = avx._mm256_add_epi64(even, avx._mm256_mul_epu32(a, b));
            let (a, b) = (avx._mm256_shuffle_epi32::<ODD>(a), avx._mm256_shuffle_epi32::<ODD>(b));
            odd = avx._mm256_add_epi64(odd, avx._mm256_mul_epu32(a, b));
        }
        let (prime, inverse) = (pulp::cast(prime.0), pulp::cast(inverse.0));
        even = avx._mm256_sub_epi32(even, avx._mm256_mul_epu32(avx._mm256_mul_epu32(even, inverse), prime));
        let (prime, inverse) = (avx._mm256_shuffle_epi32::<ODD>(prime), avx._mm256_shuffle_epi32::<ODD>(inverse));
        odd = avx._mm256_sub_epi32(odd, avx._mm256_mul_epu32(avx._mm256_mul_epu32(odd, inverse), prime));
        Lanes(pulp::cast(avx._mm256_blend_epi32::<0b1010_1010>(avx._mm256_shuffle_epi32::<ODD>(even), odd)))
    }
}

/// The choice of [`Instructions`] at run time.
#[derive(Clone, Copy, Debug)]
pub(super) enum Engine {
    Portable,
    #[cfg(target_arch = "x86_64")]
    Avx2(pulp::x86::V3),
}

impl Engine {
    pub fn best() -> Self {
        #[cfg(target_arch = "x86_64")]
        if let Some(instructions) = pulp::x86::V3::try_new() {
            return Self::Avx2(instructions);
        }
        Self::Portable
    }
}

/// Evaluates `$body` with the instructions `$set` enabled. The body must not hand vector work to a closure.
macro_rules! vectorised {
    ($set:expr, $body:expr) => {
        $set.enable(
            #[inline(always)]
            move || $body,
        )
    };
}
pub(super) use vectorised;

/// Evaluates `$body` with `$set` bound to the instructions of an [`Engine`].
macro_rules! dispatch {
    ($engine:expr, |$set:ident| $body:expr) => {
        match $engine {
            Engine::Portable => {
                let $set = $crate::polynomial::modular::lanes::Portable;
                $body
            }
            #[cfg(target_arch = "x86_64")]
            Engine::Avx2($set) => $body,
        }
    };
}
pub(super) use dispatch;

/// Eight prime fields. An element x is held as x·2³² modulo its prime, which is between 2²⁹ and 2³⁰.
#[derive(Clone, Copy)]
pub(super) struct Fields<S> {
    pub set: S,
    pub primes: Lanes,
    inverses: Lanes,
    pub one: Lanes,
    /// The element 2³².
    pub radix: Lanes,
}

impl<S: Instructions> Fields<S> {
    #[inline]
    pub fn new(set: S, primes: Lanes) -> Self {
        let inverses = Lanes::from_fn(|lane| word_inverse(primes.0[lane]));
        let one = Lanes::from_fn(|lane| primes.0[lane].wrapping_neg() % primes.0[lane]);
        let radix = Lanes::from_fn(|lane| ((u64::from(one.0[lane]) << 32) % u64::from(primes.0[lane])) as u32);
        Self { set, primes, inverses, one, radix }
    }

    /// The residue of a wrapped number from −p to below p.
    #[inline(always)]
    fn lift(self, a: Lanes) -> Lanes {
        self.set.min(a, self.set.wrapping_add(a, self.primes))
    }

    #[inline(always)]
    pub fn add(self, a: Lanes, b: Lanes) -> Lanes {
        let sum = self.set.wrapping_add(a, b);
        self.set.min(sum, self.set.wrapping_sub(sum, self.primes))
    }

    #[inline(always)]
    pub fn sub(self, a: Lanes, b: Lanes) -> Lanes {
        self.lift(self.set.wrapping_sub(a, b))
    }

    #[inline(always)]
    pub fn neg(self, a: Lanes) -> Lanes {
        self.sub(Lanes::ZERO, a)
    }

    /// A sum of products. One factor of each may be any word below 2³⁰, as four such products stay below 2³²·p.
    #[inline(always)]
    pub fn dot<const N: usize>(self, products: [(Lanes, Lanes); N]) -> Lanes {
        const { assert!(N <= 4) };
        self.lift(self.set.montgomery(products, self.primes, self.inverses))
    }

    #[inline(always)]
    pub fn mul(self, a: Lanes, b: Lanes) -> Lanes {
        self.dot([(a, b)])
    }

    /// The elements that these words stand for.
    #[inline(always)]
    pub fn element(self, words: Lanes) -> Lanes {
        self.mul(words, self.radix)
    }

    /// The least words that stand for these elements.
    #[inline(always)]
    pub fn words(self, a: Lanes) -> Lanes {
        self.mul(a, Lanes::splat(1))
    }

    #[inline(always)]
    pub fn is_zero(self, a: Lanes) -> bool {
        self.set.nonzero(a) == 0
    }

    /// The inverse, as the power p − 2; zero for zero.
    pub fn invert(self, mut a: Lanes) -> Lanes {
        vectorised!(self.set, {
            let (exponent, mut result) = (self.set.wrapping_sub(self.primes, Lanes::splat(2)), self.one);
            for bit in 0..30 {
                let factor = Lanes::from_fn(|lane| {
                    let mask = (exponent.0[lane] >> bit & 1).wrapping_neg();
                    a.0[lane] & mask | self.one.0[lane] & !mask
                });
                (result, a) = (self.mul(result, factor), self.mul(a, a));
            }
            result
        })
    }

    /// Replaces the start of `a` by its remainder by `b`, times lc(b) for each of the `a.len()` − `b.len()` + 1 steps
    /// of the division, and returns that factor. `b` has at least two coefficients and `a` at least as many.
    #[inline(always)]
    pub fn pseudo_remainder(self, a: &mut [Lanes], b: &[Lanes]) -> Lanes {
        let degree = b.len() - 1;
        let (leading, lower) = (b[degree], &b[..degree]);
        if a.len() == b.len() + 1 {
            // The usual case takes both steps in one pass.
            let (top, square) = (self.neg(a[degree + 1]), self.mul(leading, leading));
            let high = self.mul(top, leading);
            let low = self.neg(self.dot([(leading, a[degree]), (top, lower[degree - 1])]));
            let mut previous = Lanes::ZERO;
            for (term, &other) in a.iter_mut().zip(lower) {
                *term = self.dot([(square, *term), (low, other), (high, previous)]);
                previous = other;
            }
            return square;
        }
        // A coefficient catches up with the scaling only when the division reaches it.
        let mut scale = self.one;
        for start in (0..a.len() - degree).rev() {
            let top = self.neg(a[start + degree]);
            a[start] = self.mul(a[start], scale);
            for (term, &other) in a[start..].iter_mut().zip(lower) {
                *term = self.dot([(leading, *term), (top, other)]);
            }
            scale = self.mul(scale, leading);
        }
        scale
    }
}
