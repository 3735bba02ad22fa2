//! The decoder's counting and filtering loops, shaped for 128-bit vectors.
//!
//! Natively the compiler vectorizes them. Wasm may be built for size, so there it is spelt out.

#[cfg(all(target_arch = "wasm32", target_feature = "simd128"))]
use std::arch::wasm32::*;

/// How many states are among the `width` values from `start` on.
#[cfg(not(all(target_arch = "wasm32", target_feature = "simd128")))]
#[inline]
pub(super) fn count_within(states: &[u32], start: u32, width: u32) -> usize {
    let within = |state: &u32| u32::from(state.wrapping_sub(start) < width);
    states.iter().map(within).fold(0, u32::wrapping_add) as usize
}

#[cfg(all(target_arch = "wasm32", target_feature = "simd128"))]
#[inline]
pub(super) fn count_within(states: &[u32], start: u32, width: u32) -> usize {
    let (quads, rest) = states.as_chunks::<4>();
    let mut counts = u32x4_splat(0);
    for quad in quads {
        let inside = u32x4_sub(four(quad), u32x4_splat(start));
        counts = u32x4_sub(counts, u32x4_lt(inside, u32x4_splat(width)));
    }
    sum_lanes(counts) + rest.iter().filter(|state| state.wrapping_sub(start) < width).count()
}

/// Writes the lanes of `values` that `survivors` marks to the front of `out`, and returns how many.
#[cfg(all(target_arch = "wasm32", target_feature = "simd128"))]
#[inline(always)]
pub(super) fn pack(values: v128, survivors: u8, out: &mut [u32; 4]) -> usize {
    /// For each set of surviving lanes, the byte shuffle that packs them to the front.
    static PACK: [v128; 16] = {
        let mut shuffles = [u32x4(0, 0, 0, 0); 16];
        let mut survivors = 0;
        while survivors < 16 {
            let (mut lanes, mut lane, mut packed) = ([0; 4], 0, 0);
            while lane < 4 {
                lanes[packed] = 0x0302_0100 + 0x0404_0404 * lane;
                packed += survivors >> lane & 1;
                lane += 1;
            }
            shuffles[survivors] = u32x4(lanes[0], lanes[1], lanes[2], lanes[3]);
            survivors += 1;
        }
        shuffles
    };

    let packed = u8x16_swizzle(values, PACK[usize::from(survivors & 15)]);
    *out = [
        u32x4_extract_lane::<0>(packed),
        u32x4_extract_lane::<1>(packed),
        u32x4_extract_lane::<2>(packed),
        u32x4_extract_lane::<3>(packed),
    ];
    survivors.count_ones() as usize
}

/// Loads a vector in halves. Lane by lane, a build for size would not merge the loads.
#[cfg(all(target_arch = "wasm32", target_feature = "simd128"))]
#[inline(always)]
pub(super) fn four(quad: &[u32; 4]) -> v128 {
    let pair = |at: usize| u64::from(quad[at]) | u64::from(quad[at + 1]) << 32;
    u64x2(pair(0), pair(2))
}

#[cfg(all(target_arch = "wasm32", target_feature = "simd128"))]
#[inline(always)]
fn sum_lanes(counts: v128) -> usize {
    let pairs = u32x4_add(counts, u32x4_shuffle::<2, 3, 0, 1>(counts, counts));
    (u32x4_extract_lane::<0>(pairs) + u32x4_extract_lane::<1>(pairs)) as usize
}
